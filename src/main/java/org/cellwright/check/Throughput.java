package org.cellwright.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;

/** Measures scoring from a population in host memory to scores in host memory. */
public final class Throughput {
  private Throughput() {}

  /** Evaluations a second in the median batch of {@code time}, after half as long to warm up. */
  public static double measure(Evaluator evaluator, Population population, Duration time) {
    Scores scores = new Scores(population.size());
    batchTimes(evaluator, population, scores, time.dividedBy(2));
    List<Long> nanos = batchTimes(evaluator, population, scores, time);
    nanos.sort(null);
    return population.size() * 1e9 / Math.max(1, nanos.get(nanos.size() / 2));
  }

  private static List<Long> batchTimes(
      Evaluator evaluator, Population population, Scores scores, Duration time) {
    List<Long> nanos = new ArrayList<>();
    long began = System.nanoTime();
    do {
      long start = System.nanoTime();
      evaluator.evaluate(population, scores);
      nanos.add(System.nanoTime() - start);
    } while (System.nanoTime() - began < time.toNanos());
    return nanos;
  }
}
