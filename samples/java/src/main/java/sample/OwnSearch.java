package sample;

import io.jenetics.Genotype;
import io.jenetics.IntegerChromosome;
import io.jenetics.IntegerGene;
import io.jenetics.Mutator;
import io.jenetics.Phenotype;
import io.jenetics.UniformCrossover;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionResult;
import io.jenetics.util.ISeq;
import io.jenetics.util.Seq;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.cellwright.Models;
import org.cellwright.Solver;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.GeneLayout;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.device.Device;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;

/** Solves a plant with Cellwright's own search, and then with Jenetics on Cellwright's kernels. */
public final class OwnSearch {
  private OwnSearch() {}

  /** Takes the plant's path. */
  public static void main(String[] args) {
    Model<?> model = Models.of(Plant.read(Path.of(args[0])));
    System.out.println("Cellwright: " + Solver.of(model).solve().objective());

    GeneLayout layout = model.genes();
    Genotype<IntegerGene> pattern =
        Genotype.of(
            layout.genes().stream().map(gene -> IntegerChromosome.of(0, gene.range())).toList());
    try (Device device = Device.fastest();
        Evaluator evaluator = device.load(model)) {
      Engine<IntegerGene, Score> engine =
          new Engine.Builder<IntegerGene, Score>(all -> score(all, layout, evaluator), pattern)
              .minimizing()
              .populationSize(1000)
              .alterers(new UniformCrossover<>(0.5), new Mutator<>(0.05))
              .build();
      Score best = engine.stream().limit(100).collect(EvolutionResult.toBestPhenotype()).fitness();
      System.out.println(
          "Jenetics: "
              + best.objective()
              + (best.violation() == 0 ? ", feasible" : ", infeasible"));
    }
  }

  /** Feasibility comes before cost. */
  private record Score(long violation, long cost, double objective) implements Comparable<Score> {
    @Override
    public int compareTo(Score other) {
      return violation != other.violation
          ? Long.compare(violation, other.violation)
          : Long.compare(cost, other.cost);
    }
  }

  /** Scores a whole generation in one batch. */
  private static ISeq<Phenotype<IntegerGene, Score>> score(
      Seq<Phenotype<IntegerGene, Score>> all, GeneLayout layout, Evaluator evaluator) {
    Population population = new Population(layout, all.size());
    for (int row = 0; row < all.size(); row++) {
      for (int gene = 0; gene < layout.length(); gene++) {
        population.set(row, gene, all.get(row).genotype().get(gene).gene().intValue());
      }
    }
    Scores scores = new Scores(all.size());
    evaluator.evaluate(population, scores);
    return IntStream.range(0, all.size())
        .mapToObj(
            row ->
                all.get(row)
                    .withFitness(
                        new Score(scores.violation(row), scores.cost(row), scores.objective(row))))
        .collect(ISeq.toISeq());
  }
}
