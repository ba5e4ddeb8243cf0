package org.cellwright.search;

/**
 * What can be tuned in any search. Each strategy's page says how it applies the rates.
 *
 * @param crossover the chance that a child has two parents
 * @param mutation the chance of a mutation
 */
public record Parameters(int population, double crossover, double mutation) {
  private static final int MOST_MUTATIONS = 32;

  /** Mutates the child at this rate, and again after each mutation. True if it did at all. */
  boolean mutate(Workbench bench) {
    int count = 0;
    while (count < MOST_MUTATIONS && bench.rng.chance(mutation)) {
      bench.operators.mutate(bench.child, bench.rng);
      count++;
    }
    return count > 0;
  }
}
