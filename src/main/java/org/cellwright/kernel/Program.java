package org.cellwright.kernel;

import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.cellwright.batch.GeneLayout;

/**
 * A model compiled for one plant: all that a device needs to score and improve its individuals.
 *
 * @param source the model's kernel file
 * @param genes what an individual is
 * @param data the kernel's {@code Problem}
 * @param largestCount the largest value besides a gene that the kernel keeps in a lane
 * @param objective turns a fixed-point cost into the model's objective
 * @param scorers makes twins of the scoring kernel
 * @param improvement the local search
 */
public record Program(
    SourceFile source,
    GeneLayout genes,
    ProblemData data,
    int largestCount,
    LongToDoubleFunction objective,
    Supplier<Scorer> scorers,
    Improvement improvement)
    implements Loadable {
  /**
   * The local search of a program.
   *
   * @param state the kernel's {@code State}
   * @param steps how many steps each individual gets
   * @param searches makes twins of the improvement kernel
   */
  public record Improvement(StateLayout state, int steps, Supplier<LocalSearch> searches) {}

  /** Bytes in a lane: enough for any gene and any count. */
  public int laneBytes() {
    return Math.max(genes.width(), largestCount < 1 << 8 ? 1 : largestCount < 1 << 16 ? 2 : 4);
  }

  /** The same program with another kernel file. */
  public Program withSource(SourceFile other) {
    return new Program(other, genes, data, largestCount, objective, scorers, improvement);
  }

  @Override
  public Program program() {
    return this;
  }
}
