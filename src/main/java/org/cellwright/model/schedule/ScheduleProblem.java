package org.cellwright.model.schedule;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.cellwright.kernel.ProblemData;
import org.cellwright.model.schedule.ScheduleDesign.Position;
import org.cellwright.model.schedule.Shop.Task;
import org.cellwright.util.Indexes;

/**
 * A shop as flat arrays: the kernel's {@code Problem}. Everything counts from 0, and times are in
 * ticks: the largest unit that divides them all, so that they fit the narrowest lanes.
 */
final class ScheduleProblem {
  private static final int MAX_ARCS = 1 << 16;
  private static final int VECTOR_BITS = 512;

  final int jobs;
  final int machines;
  final boolean flowTime;

  /** Operations are numbered through all jobs. This number itself stands for none. */
  final int operations;

  final int[] firstOp;
  final int[] job;
  final int[] jobPrev;
  final int[] jobNext;
  final int[] machine;

  /** The machine of the job's operation before; for its first, that one's own. */
  final int[] fromMachine;

  final long[] length;

  /** 0 for the classic job shop. */
  final int cells;

  /** The machines that have a gene: all, or none. */
  final int placed;

  /** Slots, numbered through all cells. */
  final int places;

  final int[] firstPlace;
  final int[] placeCell;
  final int[] minSize;

  /** By place and place. */
  final long[] travel;

  /** The shop's units in a tick. */
  final long tick;

  final int tickBits;

  /** Each machine has room for a gap more than its operations, in whole vectors. */
  final int[] firstGap;

  /** An operation's number among those of its machine, and the most that any machine has. */
  final int[] seat;

  final int seats;

  /** The tabu table has an entry for each pair on a machine; on a large plant, pairs share them. */
  final int arcMask;

  /** No design costs less. */
  final long bound;

  final SearchTuning tuning;

  ScheduleProblem(Shop shop) {
    List<Task> tasks = shop.jobs().stream().flatMap(each -> each.tasks().stream()).toList();
    jobs = shop.jobs().size();
    machines = shop.plant().machines().size();
    flowTime = shop.minimisesFlowTime();
    operations = tasks.size();
    firstOp = Indexes.starts(shop.jobs(), each -> each.tasks().size());
    job = Indexes.owners(firstOp);
    jobPrev =
        IntStream.range(0, operations)
            .map(op -> op == firstOp[job[op]] ? operations : op - 1)
            .toArray();
    jobNext =
        IntStream.range(0, operations)
            .map(op -> op + 1 == firstOp[job[op] + 1] ? operations : op + 1)
            .toArray();
    machine = tasks.stream().mapToInt(task -> shop.plant().machineIndex(task.machine())).toArray();
    fromMachine =
        IntStream.range(0, operations).map(op -> machine[Math.min(op, jobPrev[op])]).toArray();

    cells = shop.cells();
    placed = cells == 0 ? 0 : machines;
    firstPlace = Indexes.starts(IntStream.rangeClosed(1, cells).boxed().toList(), shop::slots);
    places = firstPlace[cells];
    placeCell = Indexes.owners(firstPlace);
    minSize = IntStream.rangeClosed(1, cells).map(shop::leastMachines).toArray();

    long[] between =
        IntStream.range(0, places * places)
            .mapToLong(i -> shop.travel(position(i / places), position(i % places)))
            .toArray();
    tick =
        divisor(LongStream.concat(tasks.stream().mapToLong(Task::length), Arrays.stream(between)));
    length = tasks.stream().mapToLong(task -> task.length() / tick).toArray();
    travel = Arrays.stream(between).map(units -> units / tick).toArray();
    long trip = Arrays.stream(travel).max().orElse(0);
    long horizon = Arrays.stream(length).sum() + trip * (operations - jobs);
    tickBits = horizon < 0xFFFFL ? 16 : horizon < 0xFFFFFFFFL ? 32 : 64;

    int[] load = new int[machines];
    seat = IntStream.range(0, operations).map(op -> load[machine[op]]++).toArray();
    seats = Arrays.stream(load).max().orElseThrow();
    int block = VECTOR_BITS / tickBits;
    firstGap =
        Indexes.starts(Arrays.stream(load).boxed().toList(), count -> (count / block + 1) * block);
    arcMask =
        2 * Integer.highestOneBit((int) Math.min((long) operations * seats, MAX_ARCS - 1)) - 1;
    bound = LowerBound.of(this);
    tuning = SearchTuning.of(this);
  }

  private static long divisor(LongStream times) {
    return Math.max(
        1,
        times
            .distinct()
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ZERO, BigInteger::gcd)
            .longValueExact());
  }

  Position position(int place) {
    return new Position(placeCell[place] + 1, place - firstPlace[placeCell[place]] + 1);
  }

  long travel(int from, int to) {
    return travel[from * places + to];
  }

  ProblemData data() {
    return new ProblemData()
        .define("#define TICK_BITS " + tickBits)
        .define("typedef u" + tickBits + " tick_t;")
        .add("jobs", jobs)
        .add("machines", machines)
        .add("flowTime", flowTime ? 1 : 0)
        .add("operations", operations)
        .add("firstOp", firstOp)
        .add("job", job)
        .add("jobPrev", jobPrev)
        .add("jobNext", jobNext)
        .add("machine", machine)
        .add("length", length)
        .add("cells", cells)
        .add("placed", placed)
        .add("places", places)
        .add("placeCell", placeCell)
        .add("minSize", minSize)
        .add("travel", travel)
        .add("firstGap", firstGap)
        .add("gapsOf", Arrays.stream(machine).map(own -> firstGap[own]).toArray())
        .add("seat", seat)
        .add("seats", seats)
        .add("arcMask", arcMask)
        .add("bound", bound)
        .add("steps", tuning.steps())
        .add("placePeriod", tuning.placePeriod())
        .add("temperature", tuning.temperature());
  }
}
