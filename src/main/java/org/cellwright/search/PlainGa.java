package org.cellwright.search;

import org.cellwright.batch.Population;
import org.cellwright.kernel.Rng;

/** The plain batched GA: tournaments of three, crossover, mutation and repair, with one elite. */
public final class PlainGa implements Strategy {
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
    Generations broods = new Generations(run);
    Parameters rates = run.parameters();
    long[] ranks = new long[run.population()];
    if (!run.resumes(broods)) {
      run.breed(broods.parents(), run.firstPopulation(Nursery.RANDOM));
    }
    while (run.next()) {
      Population elite = run.best().orElseThrow().genes();
      Population parents = broods.parents().genes();
      broods.parents().rank(ranks);
      run.breedInPlace(
          broods.children(),
          (row, bench, children, at) -> {
            if (row == 0) {
              children.copyRow(at, elite, 0);
              return;
            }
            int mother = tournament(ranks, bench.rng);
            int father =
                bench.rng.chance(rates.crossover()) ? tournament(ranks, bench.rng) : mother;
            bench.operators.mate(
                new Operators.Mating(parents, mother, father, rates.mutations(bench.rng)),
                children,
                at,
                bench);
          });
      broods.turn();
    }
  }

  /** Each rank ends in its row, so the least of three names the winner with no branch. */
  private static int tournament(long[] ranks, Rng rng) {
    long bits = rng.next();
    long first = ranks[(int) (((bits >>> 32) * ranks.length) >>> 32)];
    long second = ranks[(int) (((bits & 0xFFFFFFFFL) * ranks.length) >>> 32)];
    return (int)
        (lesser(lesser(first, second), ranks[rng.below(ranks.length)])
            & Brood.rowMask(ranks.length));
  }

  private static long lesser(long a, long b) {
    return b + ((a - b) & ((a - b) >> 63));
  }
}
