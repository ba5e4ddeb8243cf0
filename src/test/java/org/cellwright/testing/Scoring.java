package org.cellwright.testing;

import java.util.Arrays;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.device.Device;
import org.cellwright.kernel.Loadable;

/** Short ways to score a population. */
public final class Scoring {
  private Scoring() {}

  public static Scores score(Evaluator evaluator, Population population) {
    Scores scores = new Scores(population.size());
    evaluator.evaluate(population, scores);
    return scores;
  }

  public static Scores onJava(Loadable model, Population population) {
    try (Device java = Device.named("java", 1)) {
      return score(java.load(model), population);
    }
  }

  /** Every cost and violation, to compare bit for bit. */
  public static long[] bits(Scores scores) {
    long[] bits = new long[2 * scores.size()];
    Arrays.setAll(bits, i -> i % 2 == 0 ? scores.cost(i / 2) : scores.violation(i / 2));
    return bits;
  }
}
