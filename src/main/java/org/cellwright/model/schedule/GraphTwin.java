package org.cellwright.model.schedule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellwright.kernel.StateLayout;

/**
 * The twin of the graph in {@code kernels/schedule.cl}: each operation follows the one before it in
 * its job and the one before it on its machine. A topological order is kept up through every move,
 * so ends and rests are worked out again only from where it changed.
 */
final class GraphTwin {
  private final ScheduleProblem p;

  // By operation, with one more for none.
  final int[] prev;
  final int[] next;
  final long[] end;

  /** The longest path from an operation's start. */
  final long[] rest;

  private final long[] lag;

  final int[] rank;
  private final int[] marked;

  /** The operations by rank. */
  final int[] order;

  /** A critical path, which ends with the array. */
  final int[] path;

  final int[] work;

  GraphTwin(ScheduleProblem problem, DecoderTwin decoder) {
    this.p = problem;
    this.prev = new int[p.operations + 1];
    this.next = new int[p.operations + 1];
    this.end = decoder.end;
    this.rest = new long[p.operations + 1];
    this.lag = decoder.lag;
    this.rank = new int[p.operations];
    this.marked = new int[p.operations + 1];
    this.order = IntStream.range(0, p.operations).toArray();
    this.path = new int[p.operations];
    this.work = new int[Math.max(p.operations, p.machines)];
  }

  static StateLayout state(ScheduleProblem p) {
    return DecoderTwin.state(p)
        .ints("prev", p.operations + 1)
        .ints("next", p.operations + 1)
        .longs("rest", p.operations + 1)
        .ints("rank", p.operations)
        .ints("marked", p.operations + 1)
        .ints("order", p.operations)
        .ints("path", p.operations)
        .ints("work", Math.max(p.operations, p.machines));
  }

  /** The larger of two times, with no branch to mispredict. */
  static long longer(long a, long b) {
    long difference = a - b;
    return a - (difference & (difference >> 63));
  }

  long jobHead(int op) {
    return end[p.jobPrev[op]] + lag[op];
  }

  long jobTail(int op) {
    return rest[p.jobNext[op]] + lag[p.jobNext[op]];
  }

  void updateEnds(int fromRank) {
    for (int i = fromRank; i < p.operations; i++) {
      int op = order[i];
      end[op] = longer(jobHead(op), end[prev[op]]) + p.length[op];
    }
  }

  void updateRests(int fromRank) {
    for (int i = fromRank; i >= 0; i--) {
      int op = order[i];
      rest[op] = longer(jobTail(op), rest[next[op]]) + p.length[op];
    }
  }

  private boolean comesBefore(int a, int b) {
    long startA = end[a] - p.length[a];
    long startB = end[b] - p.length[b];
    if (startA != startB) {
      return startA < startB;
    }
    return end[a] != end[b] ? end[a] < end[b] : a < b;
  }

  /** Sorts {@link #order} by the ends as they stand. */
  void sortByStart() {
    for (int gap = p.operations; gap > 1; ) {
      gap = gap < 5 ? 1 : gap * 5 / 11;
      for (int i = gap; i < p.operations; i++) {
        int op = order[i];
        int at = i;
        for (; at >= gap && comesBefore(op, order[at - gap]); at -= gap) {
          order[at] = order[at - gap];
        }
        order[at] = op;
      }
    }
  }

  private void chain(int before, int after) {
    next[before] = after;
    prev[after] = before;
  }

  void buildGraph() {
    int none = p.operations;
    sortByStart();
    Arrays.fill(work, none);
    for (int i = 0; i < none; i++) {
      int op = order[i];
      rank[op] = i;
      chain(work[p.machine[op]], op);
      chain(op, none);
      work[p.machine[op]] = op;
    }
    updateEnds(0);
    updateRests(none - 1);
  }

  void shift(int first, int second, boolean forward) {
    int op = forward ? first : second;
    chain(prev[op], next[op]);
    int before = forward ? second : prev[first];
    int after = forward ? next[second] : first;
    chain(before, op);
    chain(op, after);
    int kept = rank[first];
    int last = rank[second];
    int held = 0;
    for (int i = kept; i <= last; i++) {
      int other = order[i];
      int follows = (other == first ? 1 : 0) | marked[p.jobPrev[other]] | marked[prev[other]];
      marked[other] = follows;
      work[held] = other;
      order[kept] = other;
      rank[other] = kept;
      held += follows;
      kept += 1 - follows;
    }
    for (int i = 0; i < held; i++) {
      int other = work[i];
      marked[other] = 0;
      order[kept + i] = other;
      rank[other] = kept + i;
    }
  }

  int tracePath(int lastOp, long coins) {
    int at = p.operations;
    for (int op = lastOp; op != p.operations; ) {
      path[--at] = op;
      long start = end[op] - p.length[op];
      boolean byMachine = prev[op] != p.operations && end[prev[op]] == start;
      boolean byJob = p.jobPrev[op] != p.operations && jobHead(op) == start;
      op = byMachine && (!byJob || ((coins >>> (at & 63)) & 1) != 0) ? prev[op] : p.jobPrev[op];
    }
    return at;
  }
}
