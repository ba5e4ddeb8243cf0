package org.cellwright.model.schedule;

import static org.cellwright.model.schedule.GraphTwin.longer;

import java.util.Arrays;
import org.cellwright.kernel.Rng;

/**
 * The twin of the tabu search in {@code kernels/schedule.cl}.
 *
 * <p>A critical path falls into blocks: runs of operations on one machine. Only a move that changes
 * a block's first or last operation can shorten the path. The neighbourhood N7 has them all: an
 * inner operation to either end, or an end one inside.
 *
 * <p>A move is judged by the longest path through the operations that it shifts. Four numbers sum
 * up a run of operations, and two runs join in constant time, so a block takes one pass each way.
 *
 * <p>A move is tabu if it brings back the order of any pair that a recent move reversed, unless it
 * promises a new best. If all are tabu, one is taken at random.
 */
final class TabuTwin {
  /** Keeps a step short on machines with hundreds of operations. */
  private static final int LONGEST_SHIFT = 40;

  // A reversed pair may not come back for this many steps, and a random few more.
  private static final int TENURE = 5;
  private static final int TENURE_SPREAD = 6;

  /** See the kernel's {@code Run}. The twin reuses a few, so that a step allocates nothing. */
  private static final class Run {
    long length;
    long toEnd;
    long toExit;
    long through;

    Run join(Run a, Run b) {
      through = longer(longer(a.through, b.through), a.toEnd + b.toExit);
      toExit = longer(a.toExit, a.length + b.toExit);
      toEnd = longer(a.toEnd + b.length, b.toEnd);
      length = a.length + b.length;
      return this;
    }
  }

  private final ScheduleProblem p;
  private final GraphTwin g;
  private final int[] tabuUntil;
  private final Run outer = new Run();
  private final Run inner = new Run();
  private final Run one = new Run();
  private final Run moved = new Run();

  // The step under way, and its best move so far.
  private long key;
  private int step;
  private long bestCost;
  private int moveFirst;
  private int moveSecond;
  private boolean moveForward;
  private long moveEstimate;
  private int tabuSeen;

  TabuTwin(ScheduleProblem problem, GraphTwin graph) {
    this.p = problem;
    this.g = graph;
    this.tabuUntil = new int[p.arcMask + 1];
  }

  void forget() {
    Arrays.fill(tabuUntil, 0);
  }

  private void runOf(int op, Run run) {
    long tail = g.jobTail(op);
    run.length = p.length[op];
    run.toEnd = g.jobHead(op) + run.length;
    run.toExit = run.length + tail;
    run.through = run.toEnd + tail;
  }

  private int arc(int from, int to) {
    return (from * p.seats + p.seat[to]) & p.arcMask;
  }

  private boolean isSafe(int first, int second, boolean forward) {
    int from = forward ? p.jobNext[first] : first;
    int to = forward ? second : p.jobPrev[second];
    if (from == p.operations || to == p.operations) {
      return true;
    }
    return from != to
        && (g.end[from] > g.end[to] - p.length[to] || g.rest[from] - p.length[from] < g.rest[to]);
  }

  private boolean isTabu(int first, int second, boolean forward) {
    for (int op = first; op != second; op = g.next[op]) {
      if (tabuUntil[forward ? arc(g.next[op], first) : arc(second, op)] > step) {
        return true;
      }
    }
    return false;
  }

  private void weighMove(int first, int second, boolean forward, Run run) {
    long head = g.end[g.prev[first]];
    long tail = g.rest[g.next[second]];
    long estimate =
        longer(longer(run.through, head + run.toExit), longer(head + run.length, run.toEnd) + tail);
    if (estimate >= moveEstimate || !isSafe(first, second, forward)) {
      return;
    }
    if (estimate < bestCost || !isTabu(first, second, forward)) {
      moveEstimate = estimate;
    } else {
      tabuSeen++;
      if (moveEstimate != Long.MAX_VALUE || Rng.below(key, 8 + tabuSeen, tabuSeen) != 0) {
        return;
      }
    }
    moveFirst = first;
    moveSecond = second;
    moveForward = forward;
  }

  private void scanFront(int from, int to) {
    int first = g.path[from];
    runOf(first, outer);
    runOf(g.path[from + 1], inner);
    weighMove(first, g.path[from + 1], true, moved.join(inner, outer));
    for (int i = from + 2; i <= Math.min(to, from + LONGEST_SHIFT); i++) {
      int second = g.path[i];
      runOf(second, one);
      weighMove(first, second, false, moved.join(one, moved.join(outer, inner)));
      weighMove(first, second, true, moved.join(inner.join(inner, one), outer));
    }
  }

  private void scanBack(int from, int to) {
    int second = g.path[to];
    runOf(second, outer);
    runOf(g.path[to - 1], inner);
    weighMove(g.path[to - 1], second, false, moved.join(outer, inner));
    for (int i = to - 2; i >= Math.max(from, to - LONGEST_SHIFT); i--) {
      int first = g.path[i];
      runOf(first, one);
      weighMove(first, second, true, moved.join(moved.join(inner, outer), one));
      weighMove(first, second, false, moved.join(outer, inner.join(one, inner)));
    }
  }

  private void scanPath(int pathStart) {
    for (int from = pathStart, to = pathStart; from < p.operations; from = ++to) {
      while (to + 1 < p.operations && g.next[g.path[to]] == g.path[to + 1]) {
        to++;
      }
      if (to > from && from > pathStart) {
        scanFront(from, to);
      }
      if (to > from && to + 1 < p.operations && (to > from + 1 || from == pathStart)) {
        scanBack(from, to);
      }
    }
  }

  void tabuStep(int pathStart, long key, int step, long bestCost) {
    this.key = key;
    this.step = step;
    this.bestCost = bestCost;
    moveFirst = -1;
    moveEstimate = Long.MAX_VALUE;
    tabuSeen = 0;
    scanPath(pathStart);
    if (moveFirst < 0) {
      return;
    }
    int until = step + TENURE + Rng.below(key, 3, TENURE_SPREAD);
    for (int op = moveFirst; op != moveSecond; op = g.next[op]) {
      tabuUntil[moveForward ? arc(moveFirst, g.next[op]) : arc(op, moveSecond)] = until;
    }
    int low = g.rank[moveFirst];
    int high = g.rank[moveSecond];
    g.shift(moveFirst, moveSecond, moveForward);
    g.updateEnds(low);
    g.updateRests(high);
  }
}
