package org.cellwright.batch;

import java.util.List;

/**
 * What each gene of an individual means. Gene {@code g} takes the values 0 to {@code range(g) - 1}.
 *
 * <p>Users store gene arrays, so a model changes its {@link #version} whenever the meaning changes.
 */
public final class GeneLayout {
  /**
   * One position in an individual.
   *
   * @param name what the gene decides, such as "cell of M1"
   * @param range how many values it takes, counted from 0
   */
  public record Gene(String name, int range) {
    /** Checks that the gene has a value to take. */
    public Gene {
      if (range < 1) {
        throw new IllegalArgumentException("The gene \"" + name + "\" has a range of " + range);
      }
    }
  }

  private final int version;
  private final List<Gene> genes;
  private final int[] ranges;
  private final int width;

  /** Lays the genes out in the order given. */
  public GeneLayout(int version, List<Gene> genes) {
    if (genes.isEmpty()) {
      throw new IllegalArgumentException("A layout needs at least one gene");
    }
    this.version = version;
    this.genes = List.copyOf(genes);
    this.ranges = genes.stream().mapToInt(Gene::range).toArray();
    int widest = genes.stream().mapToInt(Gene::range).max().orElseThrow();
    this.width = widest <= 1 << 8 ? 1 : widest <= 1 << 16 ? 2 : 4;
  }

  /** The version of the model's encoding. */
  public int version() {
    return version;
  }

  /** The genes, in order. */
  public List<Gene> genes() {
    return genes;
  }

  /** The number of genes in an individual. */
  public int length() {
    return ranges.length;
  }

  /** How many values a gene takes. */
  public int range(int gene) {
    return ranges[gene];
  }

  /** Bytes per stored gene: the smallest of 1, 2 and 4 that holds every value, unsigned. */
  public int width() {
    return width;
  }

  /** Bytes per stored individual. */
  public int rowBytes() {
    return width * ranges.length;
  }

  /** Whether every gene of an individual is in range. */
  public boolean allows(int[] individual) {
    int signs = 0;
    for (int gene = 0; gene < ranges.length; gene++) {
      signs |= individual[gene] | (ranges[gene] - 1 - individual[gene]);
    }
    return signs >= 0;
  }

  /**
   * Checks one value.
   *
   * @throws GeneRangeException if the gene cannot take it
   */
  public void check(long row, int gene, long value) {
    if (value < 0 || value >= ranges[gene]) {
      throw new GeneRangeException(row, gene, genes.get(gene), value);
    }
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof GeneLayout that
            && version == that.version
            && genes.equals(that.genes));
  }

  @Override
  public int hashCode() {
    return 31 * version + genes.hashCode();
  }
}
