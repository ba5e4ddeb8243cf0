package org.cellwright.exact;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/**
 * What a solver may spend.
 *
 * @param deadline by {@link System#nanoTime}
 * @param nodes of branch and cut; unlike time, they give the same answer on every machine
 * @param stop asked often; true ends the solver early
 */
public record Budget(
    long deadline, OptionalLong nodes, int threads, long seed, BooleanSupplier stop) {
  /** A solver looks at its clock only now and then, so it is told to stop a little early. */
  private static final double MARGIN = 0.97;

  double seconds() {
    return Math.max(0.001, MARGIN * (deadline - System.nanoTime()) / 1e9);
  }

  /** Whether there is no time left, or the user has said to stop. */
  public boolean isSpent() {
    return System.nanoTime() - deadline >= 0 || stop.getAsBoolean();
  }
}
