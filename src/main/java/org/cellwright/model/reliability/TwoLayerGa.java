package org.cellwright.model.reliability;

import org.cellwright.search.Limits;
import org.cellwright.search.Parameters;
import org.cellwright.search.SearchRun;
import org.cellwright.search.Strategy;

/**
 * The two-layer GA of the paper's section 4. One layer evolves routes while the cells stand still,
 * the other the reverse. Each runs until it stops improving, and hands its best to the other.
 */
final class TwoLayerGa implements Strategy {
  /** The shortest run that the paper reports. */
  private static final long TEN_SECONDS = 10_000_000_000L;

  private final ReliabilityProblem p;

  TwoLayerGa(ReliabilityProblem problem) {
    this.p = problem;
  }

  @Override
  public Parameters defaults() {
    return new Parameters(20, 0.99, 0.05);
  }

  @Override
  public Limits defaultLimits() {
    return new Limits(TEN_SECONDS, Limits.NONE, Limits.NONE);
  }

  @Override
  public void search(SearchRun run) {
    LayerPopulation population = new LayerPopulation(run, p.worstCost);
    Layer routes = new Layer.Routes(p);
    Layer cells = new Layer.Cells(p);
    Layer layer = routes;
    int stalled = 0;
    boolean entering = true;
    while (run.next()) {
      if (entering) {
        population.enter(layer);
      }
      stalled = population.evolve(layer) ? 0 : stalled + 1;
      entering = stalled >= layer.patience();
      if (entering) {
        layer = layer == routes ? cells : routes;
        stalled = 0;
      }
    }
  }
}
