package org.cellwright.model.schedule;

import java.util.stream.IntStream;
import org.cellwright.kernel.Rng;
import org.cellwright.search.Brood;
import org.cellwright.search.Limits;
import org.cellwright.search.Nursery;
import org.cellwright.search.Roulette;
import org.cellwright.search.SearchRun;
import org.cellwright.search.Strategy;

/** The GA of the paper's section IV, with the parameters of its section V. */
final class FahmyGa implements Strategy {
  private static final double CROSSOVER_RATE = 0.75;
  private static final double MUTATION_RATE = 0.01;

  private final ScheduleProblem p;

  FahmyGa(ScheduleProblem problem) {
    this.p = problem;
  }

  @Override
  public int defaultPopulation() {
    return 50;
  }

  @Override
  public Limits defaultLimits() {
    return new Limits(Limits.NONE, 100, Limits.NONE);
  }

  @Override
  public void search(SearchRun run) {
    Brood parents = new Brood(run.layout(), run.population());
    Brood children = new Brood(run.layout(), run.population());
    Brood elite = new Brood(run.layout(), 1);
    Roulette roulette = new Roulette(run.population());
    ThreadLocal<Breeder> breeders = ThreadLocal.withInitial(Breeder::new);
    run.breed(parents, run.firstPopulation(Nursery.RANDOM));
    while (run.next()) {
      Brood old = parents;
      long worst = old.scores().cost(worst(old));
      roulette.weigh(row -> Math.max(0, (double) (worst - old.scores().cost(row))));
      elite.copy(0, old, old.best(old.size()));
      run.breed(
          children,
          (row, bench) -> {
            old.genes().read(roulette.spin(bench.rng), bench.child);
            old.genes().read(roulette.spin(bench.rng), bench.father);
            breeders.get().breed(bench.child, bench.father, bench.rng);
          });
      children.copy(worst(children), elite, 0);
      parents = children;
      children = old;
    }
  }

  private static int worst(Brood brood) {
    return IntStream.range(0, brood.size())
        .reduce((a, b) -> brood.beats(a, brood, b) ? b : a)
        .orElseThrow();
  }

  /** One thread's operators. Orders are crossed as distinct operations, then put in route order. */
  private final class Breeder {
    private final Turns turns = new Turns(p);
    private final Placer placer = new Placer(p);
    private final Pmx pmx = new Pmx(Math.max(p.operations, p.places));
    private final int[] hers = new int[p.operations];
    private final int[] his = new int[p.operations];

    /** Turns a mother into her child. */
    void breed(int[] genes, int[] father, Rng rng) {
      turns.operations(genes, hers);
      if (rng.chance(CROSSOVER_RATE)) {
        cross(genes, father, p.placed, rng);
        cross(hers, turns.operations(father, his), p.operations, rng);
      }
      if (rng.chance(MUTATION_RATE)) {
        swapTwo(genes, p.placed, rng);
        swapTwo(hers, p.operations, rng);
      }
      turns.write(hers, genes);
      placer.repair(genes); // only minimum cell sizes, which the paper lacks, can need it
    }

    private void cross(int[] values, int[] other, int count, Rng rng) {
      int a = rng.below(count + 1);
      int b = rng.below(count + 1);
      pmx.cross(values, other, count, Math.min(a, b), Math.max(a, b));
    }

    private static void swapTwo(int[] values, int count, Rng rng) {
      if (count > 1) {
        int a = rng.below(count);
        int b = rng.other(a, count);
        int value = values[a];
        values[a] = values[b];
        values[b] = value;
      }
    }
  }
}
