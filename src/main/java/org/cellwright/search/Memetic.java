package org.cellwright.search;

import java.util.stream.Stream;

/**
 * The batched GA with local search on every child, in the device's improvement kernel.
 *
 * <p>The population is divided into small {@link Island}s, so that the host's work grows only in
 * step with it, and a device that can improve thousands at once is kept busy.
 */
public final class Memetic implements Strategy {
  /** Individuals on an island, and so the population that suits a processor with a few cores. */
  public static final int ISLAND_SIZE = 16;

  /** The share of fathers that come from any island. */
  private static final double MIGRATION_RATE = 0.05;

  /** The rows whose starts the host tends. With more, it would hold up a wide device. */
  private static final int TENDED = 4 * ISLAND_SIZE;

  private static void sow(int row, Workbench bench) {
    bench.operators.sow(bench.child, bench.rng);
    if (row < TENDED) {
      bench.operators.tend(bench.child, bench.rng);
    }
  }

  @Override
  public Parameters defaults() {
    return new Parameters(ISLAND_SIZE, 1, 0);
  }

  @Override
  public Limits defaultLimits() {
    return Limits.untilStalled(100);
  }

  @Override
  public void search(SearchRun run) {
    Brood parents = run.newBrood(run.population());
    Brood children = run.newBrood(run.population());
    Island[] islands = Island.divide(run.population(), ISLAND_SIZE);
    if (!run.resumes(
        Stream.concat(Stream.of(parents), Stream.of(islands)).toArray(Memory[]::new))) {
      run.breedAndImprove(parents, run.firstPopulation(Memetic::sow));
    }
    while (run.next()) {
      run.breedAndImprove(
          children, (row, bench) -> makeChild(row, bench, parents, islands, run.parameters()));
      run.forEach(islands.length, (i, bench) -> islands[i].keepSurvivors(parents, children, bench));
    }
  }

  private static void makeChild(
      int row, Workbench bench, Brood parents, Island[] islands, Parameters rates) {
    Island island = islands[Math.min(row / ISLAND_SIZE, islands.length - 1)];
    if (island.isSpent()) {
      sow(row, bench);
      return;
    }
    int father =
        bench.rng.chance(MIGRATION_RATE)
            ? bench.rng.other(row, parents.size())
            : island.mateFor(row, bench.rng);
    parents.genes().read(row, bench.mother);
    parents.genes().read(father, bench.father);
    if (rates.crossover() == 1 || bench.rng.chance(rates.crossover())) {
      bench.operators.recombine(bench.mother, bench.father, bench.child, bench.rng);
    } else {
      parents.genes().read(row, bench.child);
    }
    int mutations = rates.mutation() > 0 ? rates.mutations(bench.rng) : 0;
    for (int i = 0; i < mutations; i++) {
      bench.operators.mutate(bench.child, bench.rng);
    }
    if (mutations > 0) {
      bench.operators.repair(bench.child, bench.rng);
    }
  }
}
