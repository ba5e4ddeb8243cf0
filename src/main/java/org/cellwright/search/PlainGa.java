package org.cellwright.search;

/** The plain batched GA: tournaments, crossover, mutation and repair, with one elite. */
public final class PlainGa implements Strategy {
  private static final int TOURNAMENT = 3;
  private static final double CROSSOVER_RATE = 0.9;

  /** The chance of a mutation, and then of each further one. */
  private static final double MUTATION_RATE = 0.4;

  @Override
  public int defaultPopulation() {
    return 512;
  }

  @Override
  public Limits defaultLimits() {
    return Limits.untilStalled(500);
  }

  @Override
  public void search(SearchRun run) {
    Brood parents = new Brood(run.layout(), run.population());
    Brood children = new Brood(run.layout(), run.population());
    run.breed(parents, run.firstPopulation(Nursery.RANDOM));
    while (run.next()) {
      Brood old = parents;
      Brood elite = run.best().orElseThrow();
      run.breed(children, (row, bench) -> makeChild(row, bench, old, elite));
      parents = children;
      children = old;
    }
  }

  private static void makeChild(int row, Workbench bench, Brood parents, Brood elite) {
    if (row == 0) {
      elite.genes().read(0, bench.child);
      return;
    }
    if (bench.rng.chance(CROSSOVER_RATE)) {
      parents.genes().read(tournament(parents, bench), bench.mother);
      parents.genes().read(tournament(parents, bench), bench.father);
      bench.operators.cross(bench.mother, bench.father, bench.child, bench.rng);
    } else {
      parents.genes().read(tournament(parents, bench), bench.child);
    }
    while (bench.rng.chance(MUTATION_RATE)) {
      bench.operators.mutate(bench.child, bench.rng);
    }
    bench.operators.repair(bench.child, bench.rng);
  }

  private static int tournament(Brood parents, Workbench bench) {
    int winner = bench.rng.below(parents.size());
    for (int round = 1; round < TOURNAMENT; round++) {
      int rival = bench.rng.below(parents.size());
      winner = parents.scores().compare(rival, winner) < 0 ? rival : winner;
    }
    return winner;
  }
}
