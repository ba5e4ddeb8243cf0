package org.cellwright;

import java.util.Locale;

/** The ways to search for a design. */
public enum Search {
  /** The batched GA with local search in the kernels. It finds the best designs. */
  MEMETIC,

  /** The plain batched GA. */
  GA,

  /** The algorithm of the model's paper, with its parameters. */
  PAPER;

  /** The name that {@code --search} takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
