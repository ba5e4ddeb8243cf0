package org.cellwright;

import java.util.OptionalDouble;

/**
 * What is proved of a result.
 *
 * @param bound an objective that no design beats
 * @param optimal whether the design meets it
 * @param impossible whether the plant has no feasible design
 */
record Proof(OptionalDouble bound, boolean optimal, boolean impossible) {
  static final Proof NONE = new Proof(OptionalDouble.empty(), false, false);
}
