package org.cellwright.search;

import java.nio.ByteBuffer;
import org.cellwright.kernel.Mating;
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
    ByteBuffer ranks = Mating.roomFor(run.population());
    if (!run.resumes(broods)) {
      run.breed(broods.parents(), run.firstPopulation(Nursery.RANDOM));
    }
    while (run.next()) {
      Brood parents = broods.parents();
      Mating mating =
          new Mating(
              parents.genes(),
              parents.scores(),
              ranks,
              rates.crossover(),
              rates.mutation(),
              Rng.bits(run.key(), -1));
      if (!run.breedOnDevice(broods.children(), mating)) {
        run.breed(broods.children(), (row, bench) -> makeChild(row, bench, mating));
      }
      broods.turn();
    }
  }

  private static void makeChild(int row, Workbench bench, Mating mating) {
    int mother = mating.mother(row);
    int father = mating.father(row);
    if (mother == father) {
      mating.parents().read(mother, bench.child);
    } else {
      mating.parents().read(mother, bench.mother);
      mating.parents().read(father, bench.father);
      bench.operators.cross(bench.mother, bench.father, bench.child, bench.rng);
    }
    for (int i = mating.mutations(row); i > 0; i--) {
      bench.operators.mutate(bench.child, bench.rng);
    }
    if (row > 0) {
      bench.operators.repair(bench.child, bench.rng);
    }
  }
}
