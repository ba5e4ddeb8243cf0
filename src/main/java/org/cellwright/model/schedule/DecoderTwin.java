package org.cellwright.model.schedule;

import java.util.Arrays;
import org.cellwright.kernel.Scorer;
import org.cellwright.kernel.StateLayout;

/** The twin of the decoding in {@code kernels/schedule.cl}, with blocks of one gap. */
final class DecoderTwin implements Scorer {
  private final ScheduleProblem p;

  // For each machine from firstGap on: its idle gaps in order, one more than it has booked. The
  // kernel marks the end of the list instead of counting.
  private final long[] gapStart;
  private final long[] gapEnd;
  private final int[] booked;

  // By job.
  private final int[] nextOp;
  private final long[] jobEnd;

  /** By operation. */
  final long[] end;

  /** By operation: the travel before it. */
  final long[] lag;

  /** By machine. */
  final int[] place;

  /** By place: a machine that stands there. A search keeps -1 in those that are empty. */
  final int[] occupant;

  /** By cell: its machines. */
  final int[] size;

  DecoderTwin(ScheduleProblem problem) {
    this.p = problem;
    this.gapStart = new long[p.firstGap[p.machines]];
    this.gapEnd = new long[p.firstGap[p.machines]];
    this.booked = new int[p.machines];
    this.nextOp = new int[p.jobs];
    this.jobEnd = new long[p.jobs];
    this.end = new long[p.operations + 1];
    this.lag = new long[p.operations + 1];
    this.place = new int[p.placed];
    this.occupant = new int[p.places];
    this.size = new int[p.cells];
  }

  static StateLayout state(ScheduleProblem p) {
    return new StateLayout()
        .unsigned("gapStart", p.tickBits, p.firstGap[p.machines])
        .unsigned("gapEnd", p.tickBits, p.firstGap[p.machines])
        .ints("nextOp", p.jobs)
        .longs("jobEnd", p.jobs)
        .longs("end", p.operations + 1)
        .longs("lag", p.operations + 1)
        .ints("place", p.placed)
        .ints("occupant", p.places)
        .ints("size", p.cells)
        .endOfScoring();
  }

  void updateLags() {
    for (int op = 0; op < p.operations && p.cells > 0; op++) {
      lag[op] = p.travel(place[p.fromMachine[op]], place[p.machine[op]]);
    }
  }

  /**
   * Most operations land near the end of the list, so the twin looks for its first gap from there.
   */
  private long book(int machine, long ready, long length) {
    int first = p.firstGap[machine];
    int last = first + booked[machine]++;
    int gap = last;
    while (gap > first && gapEnd[gap - 1] >= ready + length) {
      gap--;
    }
    while (Math.max(gapStart[gap], ready) + length > gapEnd[gap]) {
      gap++;
    }
    long start = Math.max(gapStart[gap], ready);
    for (int i = last; i > gap; i--) {
      gapStart[i + 1] = gapStart[i];
      gapEnd[i + 1] = gapEnd[i];
    }
    gapStart[gap + 1] = start + length;
    gapEnd[gap + 1] = gapEnd[gap];
    gapEnd[gap] = start;
    return start;
  }

  void scheduleNext(int job, int op) {
    long ready = jobEnd[job] + lag[op];
    end[op] = book(p.machine[op], ready, p.length[op]) + p.length[op];
    nextOp[job] = op + 1;
    jobEnd[job] = end[op];
  }

  void clearSchedule() {
    for (int machine = 0; machine < p.machines; machine++) {
      gapStart[p.firstGap[machine]] = 0;
      gapEnd[p.firstGap[machine]] = Long.MAX_VALUE;
      booked[machine] = 0;
    }
    System.arraycopy(p.firstOp, 0, nextOp, 0, p.jobs);
    Arrays.fill(jobEnd, 0);
  }

  void decode(int[] genes) {
    updateLags();
    clearSchedule();
    for (int turn = 0; turn < p.operations; turn++) {
      int job = genes[p.placed + turn];
      if (nextOp[job] < p.firstOp[job + 1]) {
        scheduleNext(job, nextOp[job]);
      }
    }
    for (int job = 0; job < p.jobs; job++) {
      for (int op = nextOp[job]; op < p.firstOp[job + 1]; op++) {
        scheduleNext(job, op);
      }
    }
  }

  long objective() {
    long cost = 0;
    for (int job = 0; job < p.jobs; job++) {
      long last = end[p.firstOp[job + 1] - 1];
      cost = p.flowTime ? cost + last : Math.max(cost, last);
    }
    return cost;
  }

  int readPlaces(int[] genes) {
    Arrays.fill(size, 0);
    for (int machine = 0; machine < p.placed; machine++) {
      place[machine] = genes[machine];
      occupant[genes[machine]] = machine;
      size[p.placeCell[genes[machine]]]++;
    }
    int violation = 0;
    for (int machine = 0; machine < p.placed; machine++) {
      violation += occupant[place[machine]] != machine ? 1 : 0;
    }
    for (int cell = 0; cell < p.cells; cell++) {
      violation += Math.max(0, p.minSize[cell] - size[cell]);
    }
    return violation;
  }

  @Override
  public void score(int[] genes, long[] scores, int at) {
    scores[at + 1] = readPlaces(genes);
    decode(genes);
    scores[at] = objective();
  }

  /** Puts a machine, or with -1 nothing, at a place. */
  void settle(int machine, int at) {
    occupant[at] = machine;
    if (machine >= 0) {
      size[p.placeCell[place[machine]]]--;
      size[p.placeCell[at]]++;
      place[machine] = at;
    }
  }

  void mendPlaces(int[] genes) {
    Arrays.fill(occupant, -1);
    readPlaces(genes);
    int at = 0;
    for (int machine = 0; machine < p.placed; machine++) {
      if (occupant[place[machine]] != machine) {
        while (occupant[at] >= 0) {
          at++;
        }
        settle(machine, at);
      }
    }
    int machine = 0;
    for (at = 0; at < p.places; at++) {
      int cell = p.placeCell[at];
      for (; occupant[at] < 0 && size[cell] < p.minSize[cell]; machine++) {
        int from = place[machine];
        if (size[p.placeCell[from]] > p.minSize[p.placeCell[from]]) {
          settle(-1, from);
          settle(machine, at);
        }
      }
    }
  }

  /** Whether the machine at one place may move to another without leaving its cell short. */
  boolean mayMove(int from, int to) {
    int cell = p.placeCell[from];
    boolean leavesGap = occupant[to] < 0 && p.placeCell[to] != cell;
    return to != from && !(leavesGap && size[cell] <= p.minSize[cell]);
  }

  /** Exchanges what stands at two places. */
  void exchange(int a, int b) {
    int fromA = occupant[a];
    settle(occupant[b], a);
    settle(fromA, b);
  }
}
