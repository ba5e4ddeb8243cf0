package org.cellwright.bench;

/** A baseline: what a competent programmer would write in Java, without Cellwright. */
interface PlainLoop {
  /** Scores the individuals {@code from} up to {@code to} of a flat array, one at a time. */
  void score(int[] population, int from, int to, double[] objectives, boolean[] feasible);
}
