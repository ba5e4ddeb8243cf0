package org.cellwright.model.schedule;

import org.cellwright.kernel.LocalSearch;
import org.cellwright.kernel.Rng;
import org.cellwright.kernel.StateLayout;

/**
 * The twin of the local search in {@code kernels/schedule.cl}.
 *
 * <p>The makespan has its tabu search. A sum of ends has no cheap estimate, and neither has moving
 * a machine, so those moves are tried: made, scored exactly, and undone if they lose too much.
 */
final class SearchTwin implements LocalSearch {
  /** For mean flow time, one step in this many tries to move a whole job. */
  private static final int JOB_PERIOD = 3;

  private final ScheduleProblem p;
  private final DecoderTwin decoder;
  private final GraphTwin g;
  private final TabuTwin tabu;
  private long cost;
  private long bestCost;

  SearchTwin(ScheduleProblem problem) {
    this.p = problem;
    this.decoder = new DecoderTwin(problem);
    this.g = new GraphTwin(problem, decoder);
    this.tabu = new TabuTwin(problem, g);
  }

  static StateLayout state(ScheduleProblem p) {
    return GraphTwin.state(p)
        .ints("tabuUntil", p.arcMask + 1)
        .longs("cost", 1)
        .longs("bestCost", 1);
  }

  long bestCost() {
    return bestCost;
  }

  private int criticalJob(long key) {
    int job = Rng.below(key, 1, p.jobs);
    while (!p.flowTime && g.end[p.firstOp[job + 1] - 1] != cost) {
      job = job + 1 == p.jobs ? 0 : job + 1;
    }
    return job;
  }

  private boolean accept(long key, int step) {
    long trial = decoder.objective();
    long temperature = p.tuning.temperature();
    long warmth = (p.tuning.steps() - step) * (long) Rng.below(key, 4, 1024) / p.tuning.steps();
    if (trial - cost > (temperature * warmth) >> 10) {
      return false;
    }
    cost = trial;
    return true;
  }

  private void trySwap(int pathStart, long key, int step) {
    int waits = 0;
    for (int i = pathStart + 1; i < p.operations; i++) {
      int first = g.path[i - 1];
      int after = p.jobNext[first];
      int second = g.path[i];
      boolean safe =
          after == p.operations
              || g.rank[after] > g.rank[second]
              || (after != second && g.end[after] > g.end[first]);
      if (g.next[first] == second && safe) {
        g.work[waits++] = first;
      }
    }
    if (waits == 0) {
      return;
    }
    int ahead = g.work[Rng.below(key, 3, waits)];
    int behind = g.next[ahead];
    int low = g.rank[ahead];
    g.shift(ahead, behind, true);
    g.updateEnds(low);
    if (!accept(key, step)) {
      g.shift(behind, ahead, true);
      g.updateEnds(low);
    }
  }

  private void tryJob(int job, long key, int step) {
    int reach = 2 + (p.operations >> Rng.below(key, 3, 5));
    int offset = Rng.below(key, 5, 2 * reach + 1) - reach;
    int op = p.firstOp[job];
    int last = p.firstOp[job + 1] - 1;
    int pivot = op + Rng.below(key, 6, 2 * (last - op + 1));
    decoder.clearSchedule();
    for (int rank = 0; rank <= p.operations; rank++) {
      for (; op <= last; op++) {
        boolean moved = pivot > last || (offset < 0 ? op <= pivot : op >= pivot);
        if (rank < p.operations && g.rank[op] + (moved ? offset : 0) > rank) {
          break;
        }
        decoder.scheduleNext(job, op);
      }
      if (rank < p.operations && p.job[g.order[rank]] != job) {
        decoder.scheduleNext(p.job[g.order[rank]], g.order[rank]);
      }
    }
    if (accept(key, step)) {
      g.buildGraph();
    } else {
      g.updateEnds(0);
    }
  }

  private void swapPlaces(int a, int b) {
    decoder.exchange(a, b);
    decoder.updateLags();
    g.updateEnds(0);
  }

  private void tryPlace(int pathStart, long key, int step) {
    int op = g.path[pathStart + Rng.below(key, 3, p.operations - pathStart)];
    int from = decoder.place[p.machine[op]];
    int to = Rng.below(key, 5, p.places);
    if (!decoder.mayMove(from, to)) {
      return;
    }
    swapPlaces(from, to);
    if (accept(key, step)) {
      g.updateRests(p.operations - 1);
    } else {
      swapPlaces(from, to);
    }
  }

  private void keepBest(int[] genes) {
    bestCost = cost;
    System.arraycopy(decoder.place, 0, genes, 0, p.placed);
    for (int rank = 0; rank < p.operations; rank++) {
      genes[p.placed + rank] = p.job[g.order[rank]];
    }
  }

  @Override
  public void startSearch(int[] genes) {
    decoder.mendPlaces(genes);
    decoder.decode(genes);
    g.buildGraph();
    tabu.forget();
    cost = decoder.objective();
    keepBest(genes);
  }

  @Override
  public void searchStep(int[] genes, long key, int step) {
    if (bestCost <= p.bound) {
      return;
    }
    int job = criticalJob(key);
    int pathStart = g.tracePath(p.firstOp[job + 1] - 1, Rng.bits(key, 2));
    if (p.cells > 0 && step % p.tuning.placePeriod() == 0) {
      tryPlace(pathStart, key, step);
    } else if (p.flowTime && (step + 1) % JOB_PERIOD == 0) {
      tryJob(job, key, step);
    } else if (p.flowTime) {
      trySwap(pathStart, key, step);
    } else {
      tabu.tabuStep(pathStart, key, step, bestCost);
      cost = decoder.objective();
    }
    if (cost < bestCost) {
      keepBest(genes);
    }
  }
}
