package org.cellwright.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.cellwright.batch.GeneLayout;
import org.cellwright.batch.Population;
import org.cellwright.model.Assessment;
import org.cellwright.model.Model;

/** Every design that a tiny plant's genes can say, by the plain scorer. */
public final class Enumeration {
  private Enumeration() {}

  /** The feasible ones. Genes for which {@code fixed} is true stay 0. */
  public static <D> List<Assessment> feasible(Model<D> model, IntPredicate fixed) {
    GeneLayout layout = model.genes();
    Population one = new Population(layout, 1);
    List<Assessment> all = new ArrayList<>();
    for (int gene = 0; gene < layout.length(); ) {
      Assessment assessment = model.assess(model.decode(one, 0));
      if (assessment.feasible()) {
        all.add(assessment);
      }
      for (gene = 0;
          gene < layout.length()
              && (fixed.test(gene) || one.get(0, gene) + 1 == layout.range(gene));
          gene++) {
        one.set(0, gene, 0);
      }
      if (gene < layout.length()) {
        one.set(0, gene, one.get(0, gene) + 1);
      }
    }
    return all;
  }

  /** The best objective of all. */
  public static double optimum(Model<?> model) {
    DoubleStream all = feasible(model, gene -> false).stream().mapToDouble(Assessment::objective);
    return (model.maximises() ? all.max() : all.min()).orElseThrow();
  }
}
