package org.cellwright.model.grouping;

import java.util.Arrays;
import java.util.List;
import org.cellwright.kernel.Annealing;
import org.cellwright.kernel.LocalSearch;
import org.cellwright.kernel.Rng;
import org.cellwright.kernel.StateLayout;

/**
 * The twin of the annealing in {@code kernels/grouping.cl}.
 *
 * <p>A step sends a machine or part to a neighbour's cell or to any, alone or with a neighbour, or
 * swaps two. Efficacies are compared by cross-multiplying, so nothing is rounded. A cell may lack
 * machines or parts on the way, at a price that rises, which is how cells open and close.
 */
final class SearchTwin implements LocalSearch {
  private final GroupingProblem p;
  private final int[] cell;

  /** For each cell its machines, and then its parts. */
  private final int[] count;

  // The efficacy is inside / total.
  private int inside;
  private int total;
  private int faults;
  private int bestInside;
  private int bestTotal;
  private int bestFaults;
  private int cooling;

  SearchTwin(GroupingProblem problem) {
    this.p = problem;
    this.cell = new int[p.nodes];
    this.count = new int[2 * p.cells];
  }

  static StateLayout state(GroupingProblem p) {
    StateLayout state = new StateLayout().ints("cell", p.nodes).ints("count", 2 * p.cells);
    List.of("inside", "total", "faults", "bestInside", "bestTotal", "bestFaults", "cooling")
        .forEach(name -> state.ints(name, 1));
    return state;
  }

  private int cellFaults(int own) {
    return p.cellFaults(count[2 * own], count[2 * own + 1]);
  }

  private void shift(int node, int to) {
    int from = cell[node];
    int side = node < p.machines ? 0 : 1;
    if (from == to) {
      return;
    }
    int more = 0;
    for (int link = p.firstLink[node]; link < p.firstLink[node + 1]; link++) {
      int other = cell[p.linkNode[link]];
      more += (-(other ^ from) >>> 31) - (-(other ^ to) >>> 31);
    }
    inside += more;
    total += count[2 * to + 1 - side] - count[2 * from + 1 - side] - more;
    faults -= cellFaults(from) + cellFaults(to);
    takeBack(node, to);
    faults += cellFaults(from) + cellFaults(to);
  }

  private void takeBack(int node, int to) {
    int side = node < p.machines ? 0 : 1;
    count[2 * cell[node] + side]--;
    count[2 * to + side]++;
    cell[node] = to;
  }

  private void keepBest(int[] genes) {
    bestInside = inside;
    bestTotal = total;
    bestFaults = faults;
    System.arraycopy(cell, 0, genes, 0, p.nodes);
  }

  @Override
  public void startSearch(int[] genes) {
    Arrays.fill(count, 0);
    Arrays.fill(cell, 0);
    count[0] = p.machines;
    count[1] = p.nodes - p.machines;
    inside = p.visits;
    total = count[0] * count[1];
    faults = cellFaults(0);
    for (int node = 0; node < p.nodes; node++) {
      shift(node, genes[node]);
    }
    keepBest(genes);
  }

  private int neighbour(int node, long key, int draw) {
    int links = p.firstLink[node + 1] - p.firstLink[node];
    int pick = Rng.below(key, draw, links > 0 ? links : p.nodes);
    return links > 0 ? p.linkNode[p.firstLink[node] + pick] : pick;
  }

  private int target(int kind, int node, int near, int mate, long key) {
    return switch (kind) {
      case 4, 5 -> Rng.below(key, 3, p.cells);
      case 6 -> cell[neighbour(node, key, 3)];
      case 7 -> cell[mate];
      default -> cell[near];
    };
  }

  private boolean beatsBest() {
    return faults != bestFaults
        ? faults < bestFaults
        : (long) inside * bestTotal > (long) bestInside * total;
  }

  @Override
  public void searchStep(int[] genes, long key, int step) {
    if (step == 0) {
      cooling = Rng.below(key, 8, 3);
    }
    int kind = step & 7;
    int node = Rng.below(key, 0, p.nodes);
    int from = cell[node];
    int near = neighbour(node, key, 1);
    int mate = kind < 5 ? node : kind < 7 ? near : neighbour(near, key, 2);
    int mateFrom = cell[mate];
    int to = target(kind, node, near, mate, key);
    if (to == from) {
      return;
    }
    int insideBefore = inside;
    int totalBefore = total;
    int faultsBefore = faults;
    shift(node, to);
    shift(mate, kind == 7 ? from : to);
    long loss =
        256 * ((long) insideBefore * total - (long) inside * totalBefore)
            + (long) (faults - faultsBefore) * totalBefore * (64 + step * 512L / p.steps);
    if (loss > 0
        && loss
            > totalBefore * Annealing.toleratedLoss(p.temperature >> cooling, key, step, p.steps)) {
      takeBack(mate, mateFrom);
      takeBack(node, from);
      inside = insideBefore;
      total = totalBefore;
      faults = faultsBefore;
    } else if (beatsBest()) {
      keepBest(genes);
    }
  }
}
