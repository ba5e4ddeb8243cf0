package org.cellwright.model.schedule;

import java.util.Arrays;

/**
 * The local search's parameters, which follow from a shop's size alone.
 *
 * @param placePeriod one step in this many tries to move a machine
 * @param temperature the largest loss that a trial move may bring, at the start
 */
record SearchTuning(int steps, int placePeriod, long temperature) {
  private static final int MOST_STEPS = 100_000;

  static SearchTuning of(ScheduleProblem p) {
    if (p.flowTime) {
      long meanLength = Arrays.stream(p.length).sum() / p.operations;
      return new SearchTuning(steps(100 + 6L * p.operations), 8, 2 * meanLength);
    }
    return new SearchTuning(steps(50L * p.operations), 16, 0);
  }

  private static int steps(long wanted) {
    return (int) Math.min(MOST_STEPS, wanted);
  }
}
