package org.cellwright.search;

import org.cellwright.kernel.Rng;

/**
 * What can be tuned in any search. Each strategy's page says how it applies the rates.
 *
 * @param crossover the chance that a child has two parents
 * @param mutation the chance of a mutation
 */
public record Parameters(int population, double crossover, double mutation) {
  private static final int MOST_MUTATIONS = 32;

  /** How many mutations a child gets: one at this rate, and again after each. */
  int mutations(Rng rng) {
    int count = 0;
    for (double ball = rng.unit(), chance = mutation;
        ball < chance && count < MOST_MUTATIONS;
        chance *= mutation) {
      count++;
    }
    return count;
  }
}
