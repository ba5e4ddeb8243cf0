package org.cellwright.model.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * A cost that no design beats. Each machine is taken alone and may interrupt its work, and every
 * move between two machines takes the shortest trip that the floor allows.
 */
final class LowerBound {
  /** An operation: no sooner than {@code head}, and its job goes on for {@code tail} after it. */
  private static final class Work {
    final long head;
    final long tail;
    long left;

    Work(long head, long length, long tail) {
      this.head = head;
      this.left = length;
      this.tail = tail;
    }
  }

  private LowerBound() {}

  static long of(ScheduleProblem p) {
    long trip = shortestTrip(p);
    List<List<Work>> byMachine = new ArrayList<>();
    for (int machine = 0; machine < p.machines; machine++) {
      byMachine.add(new ArrayList<>());
    }
    long allJobs = 0;
    long[] heads = new long[p.operations];
    for (int job = 0; job < p.jobs; job++) {
      long end = 0;
      for (int op = p.firstOp[job]; op < p.firstOp[job + 1]; op++) {
        heads[op] = end + (p.fromMachine[op] == p.machine[op] ? 0 : trip);
        end = heads[op] + p.length[op];
      }
      for (int op = p.firstOp[job]; op < p.firstOp[job + 1]; op++) {
        byMachine
            .get(p.machine[op])
            .add(new Work(heads[op], p.length[op], end - heads[op] - p.length[op]));
      }
      allJobs += end;
    }
    return p.flowTime
        ? allJobs
        : byMachine.stream().mapToLong(LowerBound::jackson).max().orElseThrow();
  }

  private static long shortestTrip(ScheduleProblem p) {
    return IntStream.range(0, p.travel.length)
        .filter(i -> i / p.places != i % p.places)
        .mapToLong(i -> p.travel[i])
        .min()
        .orElse(0);
  }

  /** Jackson's preemptive schedule, which is optimal: always work on the longest tail. */
  private static long jackson(List<Work> works) {
    works.sort(Comparator.comparingLong(work -> work.head));
    PriorityQueue<Work> waiting = new PriorityQueue<>(Comparator.comparingLong(work -> -work.tail));
    long now = 0;
    long bound = 0;
    for (int next = 0; next <= works.size(); next++) {
      long until = next < works.size() ? works.get(next).head : Long.MAX_VALUE;
      while (!waiting.isEmpty() && now < until) {
        Work work = waiting.element();
        long done = Math.min(work.left, until - now);
        now += done;
        work.left -= done;
        if (work.left == 0) {
          bound = Math.max(bound, now + waiting.remove().tail);
        }
      }
      if (next < works.size()) {
        Work work = works.get(next);
        now = until;
        bound = Math.max(bound, now + work.left + work.tail);
        if (work.left > 0) {
          waiting.add(work);
        }
      }
    }
    return bound;
  }
}
