package org.cellwright.bench;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.cellwright.Models;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.device.Device;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Scores one batch, from a population in host memory to scores in host memory. */
@State(Scope.Benchmark)
public class Scoring {
  static final String PLAIN = "plain loop";
  private static final int PIECE = 256;

  /** The plant's folder. */
  @Param("")
  public String plant;

  /** Individuals in the batch. */
  @Param("65536")
  public int batch;

  /** A device, or the plain loop on every core. */
  @Param({PLAIN, "java", "opencl"})
  public String scorer;

  private Population population;
  private Scores scores;
  private Device device;
  private Evaluator evaluator;
  private PlainLoop loop;
  private int[] flat;
  private double[] objectives;
  private boolean[] feasible;

  /** Loads the scorer, and makes sure that the plain loop and the kernels do the same job. */
  @Setup
  public void load() {
    Model<?> model = Models.of(Plant.read(Path.of(plant)));
    population = model.randomPopulation(batch, 1);
    scores = new Scores(batch);
    device = Device.named(scorer.equals(PLAIN) ? "java" : scorer);
    evaluator = device.load(model);
    loop =
        switch (model.name()) {
          case "reliability" -> new PlainReliability(model.plant());
          case "layout" -> new PlainLayout(model);
          case "virtual" -> new PlainVirtual(model.plant());
          case "schedule" -> new PlainSchedule(model.plant());
          default ->
              throw new IllegalArgumentException("There is no plain loop for " + model.name());
        };
    int length = model.genes().length();
    flat =
        IntStream.range(0, batch * length)
            .map(i -> population.get(i / length, i % length))
            .toArray();
    objectives = new double[batch];
    feasible = new boolean[batch];
    evaluator.evaluate(population, scores);
    plainLoop();
    for (int row = 0; row < batch; row++) {
      if (Math.abs(objectives[row] - scores.objective(row)) > 1e-9 * objectives[row]
          || feasible[row] != scores.feasible(row)) {
        throw new IllegalStateException("The plain loop and the kernel differ in row " + row);
      }
    }
  }

  /** The measured work. */
  @Benchmark
  public void score() {
    if (scorer.equals(PLAIN)) {
      plainLoop();
    } else {
      evaluator.evaluate(population, scores);
    }
  }

  private void plainLoop() {
    IntStream.range(0, (batch + PIECE - 1) / PIECE)
        .parallel()
        .forEach(
            i ->
                loop.score(
                    flat, i * PIECE, Math.min(batch, (i + 1) * PIECE), objectives, feasible));
  }

  /** Releases the device. */
  @TearDown
  public void close() {
    device.close();
  }
}
