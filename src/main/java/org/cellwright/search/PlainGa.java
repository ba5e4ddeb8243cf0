package org.cellwright.search;

/** The plain batched GA: tournaments, crossover, mutation and repair, with one elite. */
public final class PlainGa implements Strategy {
  private static final int TOURNAMENT = 3;

  @Override
  public Parameters defaults() {
    return new Parameters(512, 0.9, 0.4);
  }

  @Override
  public Limits defaultLimits() {
    return Limits.untilStalled(500);
  }

  @Override
  public void search(SearchRun run) {
    Brood parents = run.newBrood(run.population());
    Brood children = run.newBrood(run.population());
    if (!run.resumes(parents)) { run.breed(parents, run.firstPopulation(Nursery.RANDOM)); }
while (run.next()) {
Brood elite = run.best().orElseThrow();
run.breed(children, (row, bench) -> makeChild(row, bench, parents, elite, run.parameters()));
parents.copyAll(children);
}}

private static void makeChild(
      int row, Workbench bench, Brood parents, Brood elite, Parameters rates) {
    if (row == 0) {
      elite.genes().read(0, bench.child);
      return;
    }
    if (bench.rng.chance(rates.crossover())) {
      parents.genes().read(tournament(parents, bench), bench.mother);
      parents.genes().read(tournament(parents, bench), bench.father);
      bench.operators.cross(bench.mother, bench.father, bench.child, bench.rng);
    } else {
      parents.genes().read(tournament(parents, bench), bench.child);
    }
    rates.mutate(bench);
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
