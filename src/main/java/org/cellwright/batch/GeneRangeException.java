package org.cellwright.batch;

/** A gene holds a value that its layout does not allow. Rows and genes count from 0. */
public final class GeneRangeException extends IllegalArgumentException {
  private final long row;
  private final int gene;

  GeneRangeException(long row, int index, GeneLayout.Gene gene, long value) {
    super(
        "row %s, gene %s (%s): %s is out of range. Use 0 to %s; rows, genes and values count from 0."
            .formatted(row, index, gene.name(), value, gene.range() - 1));
    this.row = row;
    this.gene = index;
  }

  /** The individual that holds the value. */
  public long row() {
    return row;
  }

  /** The gene that holds the value. */
  public int gene() {
    return gene;
  }
}
