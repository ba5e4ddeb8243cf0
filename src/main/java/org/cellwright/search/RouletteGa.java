package org.cellwright.search;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.cellwright.kernel.Rng;

/**
 * The generational GA that several papers share: roulette on the gap to the worst, and the best
 * parent in place of the worst child.
 */
public final class RouletteGa {
  /** A paper's operators. An instance serves one thread. */
  @FunctionalInterface
  public interface Breeder {
    /** Turns a mother's genes into her child's. {@code shareDone} is that of the whole run. */
    void breed(int[] genes, int[] father, Rng rng, double shareDone);
  }

  private RouletteGa() {}

  /** Runs to the end. */
  public static void search(SearchRun run, Supplier<Breeder> newBreeder) {
    Brood parents = new Brood(run.layout(), run.population());
    Brood children = new Brood(run.layout(), run.population());
    Roulette roulette = new Roulette(run.population());
    Breeder[] breeders = new Breeder[run.threads()];
    Arrays.setAll(breeders, thread -> newBreeder.get());
    run.breed(parents, run.firstPopulation(Nursery.RANDOM));
    while (run.next()) {
      Brood old = parents;
      double shareDone = run.shareDone();
      long worst = IntStream.range(0, old.size()).mapToLong(old.scores()::cost).max().orElseThrow();
      // The papers' individuals are always feasible. Here breaking a rule costs most of the
      // fitness.
      roulette.weigh(
          row ->
              (double) (worst - old.scores().cost(row)) / (1 + 10 * old.scores().violation(row)));
      run.breed(
          children,
          (row, bench) -> {
            old.genes().read(roulette.spin(bench.rng), bench.child);
            old.genes().read(roulette.spin(bench.rng), bench.father);
            breeders[bench.thread].breed(bench.child, bench.father, bench.rng, shareDone);
          });
      children.copy(worst(children), old, old.best(old.size()));
      parents = children;
      children = old;
    }
  }

  private static int worst(Brood brood) {
    return IntStream.range(0, brood.size())
        .reduce((a, b) -> brood.beats(a, brood, b) ? b : a)
        .orElseThrow();
  }
}
