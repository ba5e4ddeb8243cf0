package org.cellwright.model.reliability;

import java.util.Arrays;
import org.cellwright.kernel.Rng;

/**
 * Makes an individual keep the rules, in one random pass. Without pins, pairs or minimum sizes this
 * is the paper's modification operator (4.7): surplus machines go to cells that have room.
 */
final class CellRepair {
  private final ReliabilityProblem p;
  private final int[] cell;
  private final int[] size;
  private final int[] order;

  CellRepair(ReliabilityProblem problem) {
    this.p = problem;
    this.cell = new int[p.groups];
    this.size = new int[p.cells];
    this.order = new int[p.freeGroups];
  }

  void repair(int[] genes, Rng rng) {
    Arrays.fill(size, 0);
    for (int group = 0; group < p.groups; group++) {
      int pin = p.groupPin[group];
      cell[group] = pin >= 0 ? pin : genes[p.parts + p.groupLeader[group]];
      size[cell[group]] += p.groupSize[group];
    }
    if (p.foe.length > 0 || !sizesHold()) {
      Arrays.setAll(order, group -> group);
      rng.shuffle(order, order.length);
      evict(rng);
      if (p.hasMinimum) {
        fill(rng);
      }
    }
    for (int machine = 0; machine < p.machines; machine++) {
      genes[p.parts + machine] = cell[p.groupOf[machine]];
    }
  }

  private boolean sizesHold() {
    for (int c = 0; c < p.cells; c++) {
      if (size[c] < p.minSize[c] || size[c] > p.maxSize[c]) {
        return false;
      }
    }
    return true;
  }

  private void evict(Rng rng) {
    for (int group : order) {
      int from = cell[group];
      if (size[from] > p.maxSize[from] || meetsFoe(group, from)) {
        moveAnywhere(group, false, rng);
      }
    }
  }

  private void fill(Rng rng) {
    for (int group : order) {
      int from = cell[group];
      if (size[from] - p.groupSize[group] >= p.minSize[from]) {
        moveAnywhere(group, true, rng);
      }
    }
  }

  /** Moves a group to the first cell that can take it, counting round from a random one. */
  private void moveAnywhere(int group, boolean onlyIfShort, Rng rng) {
    int to = rng.below(p.cells);
    for (int tries = 0; tries < p.cells; tries++, to = to + 1 == p.cells ? 0 : to + 1) {
      boolean wanted = to != cell[group] && (!onlyIfShort || size[to] < p.minSize[to]);
      if (wanted && size[to] + p.groupSize[group] <= p.maxSize[to] && !meetsFoe(group, to)) {
        size[cell[group]] -= p.groupSize[group];
        size[to] += p.groupSize[group];
        cell[group] = to;
        return;
      }
    }
  }

  private boolean meetsFoe(int group, int where) {
    for (int i = p.firstFoe[group]; i < p.firstFoe[group + 1]; i++) {
      if (cell[p.foe[i]] == where) {
        return true;
      }
    }
    return false;
  }
}
