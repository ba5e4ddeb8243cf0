package org.cellwright.exact;

import java.util.Optional;

/**
 * What a solver found.
 *
 * @param values its best solution, if it has one
 * @param bound no solution is lower; infinite if there is none, and minus infinity if not known
 * @param finished whether it ended by itself, and not at a limit
 */
public record Answer(Optional<Values> values, double bound, boolean finished) {
  static final Answer NONE = new Answer(Optional.empty(), Double.NEGATIVE_INFINITY, false);
  static final Answer INFEASIBLE = new Answer(Optional.empty(), Double.POSITIVE_INFINITY, true);
}
