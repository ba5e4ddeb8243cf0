package org.cellwright.model.virtual;

import org.cellwright.search.Limits;
import org.cellwright.search.Parameters;
import org.cellwright.search.RouletteGa;
import org.cellwright.search.SearchRun;
import org.cellwright.search.Strategy;

/**
 * A GA on the paper's chromosome of routes, cells of locations, and locations of operations. The
 * operators and parameters are our choice, since our copy of the paper lacks those pages.
 */
final class ThreePartGa implements Strategy {
  private final VirtualProblem p;

  ThreePartGa(VirtualProblem problem) {
    this.p = problem;
  }

  @Override
  public Parameters defaults() {
    return new Parameters(100, 0.8, 0.3);
  }

  @Override
  public Limits defaultLimits() {
    return new Limits(Limits.NONE, 500, Limits.NONE);
  }

  @Override
  public void search(SearchRun run) {
    RouletteGa.search(run, () -> breeder(run.parameters()));
  }

  /** Crosses one of the three parts at one point, which for operations lies between two parts. */
  private RouletteGa.Breeder breeder(Parameters rates) {
    VirtualOperators operators = new VirtualOperators(p);
    return (genes, father, rng, shareDone) -> {
      if (rng.chance(rates.crossover())) {
        int section = rng.below(3);
        int from =
            section == 0
                ? rng.below(p.parts)
                : section == 1
                    ? p.cellGene(rng.below(p.locations))
                    : p.stepGene(p.firstStep[rng.below(p.parts)]);
        int to = section == 0 ? p.parts : section == 1 ? p.stepGene(0) : p.genes;
        System.arraycopy(father, from, genes, from, to - from);
      }
      if (rng.chance(rates.mutation())) {
        operators.mutate(genes, rng);
      }
      operators.repair(genes, rng);
    };
  }
}
