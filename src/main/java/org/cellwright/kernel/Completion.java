package org.cellwright.kernel;

/**
 * The host's part of a score, for a model whose kernel gives only a bound on the cost. An instance
 * serves one thread.
 */
public interface Completion extends AutoCloseable {
  /** Makes what follows independent of all before. Until then, a result may build on the last. */
  void forget();

  /**
   * Replaces the kernel's cost at {@code scores[at]}, and the violation after it, by the true ones.
   *
   * @param exactly whether even an infeasible individual must get the cost of its decoded design
   */
  void complete(int[] genes, long[] scores, int at, boolean exactly);

  @Override
  void close();
}
