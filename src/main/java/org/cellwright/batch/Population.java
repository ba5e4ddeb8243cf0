package org.cellwright.batch;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/**
 * Individuals as one flat array: row after row, each gene an unsigned little-endian integer of
 * {@link GeneLayout#width} bytes. That is a C-ordered NumPy array, and devices that share the
 * host's memory read it in place.
 *
 * <pre>{@code
 * Population population = new Population(model.genes(), 65_536);
 * population.set(0, 3, 1); // individual 0, gene 3
 * }</pre>
 *
 * <p>Threads may write different rows at the same time.
 */
public final class Population {
  /** Drivers avoid a copy only for memory that starts on a page. */
  private static final int PAGE = 4096;

  private static final int MAX_BYTES = Integer.MAX_VALUE - 2 * PAGE;

  private final GeneLayout layout;
  private final int size;
  private final int length;
  private final int width;
  private final ByteBuffer bytes;

  /** Makes {@code size} individuals whose genes are all 0. */
  public Population(GeneLayout layout, int size) {
    this(layout, size, allocate(layout, size));
  }

  private Population(GeneLayout layout, int size, ByteBuffer bytes) {
    this.layout = layout;
    this.size = size;
    this.length = layout.length();
    this.width = layout.width();
    this.bytes = bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Copies individuals from a flat array, row after row.
   *
   * @throws GeneRangeException if a gene is out of range
   */
  public static Population of(GeneLayout layout, int... genes) {
    int length = layout.length();
    if (genes.length % length != 0) {
      throw new IllegalArgumentException(
          genes.length + " values do not make whole individuals of " + length + " genes");
    }
    Population population = new Population(layout, genes.length / length);
    for (int i = 0; i < genes.length; i++) {
      population.set(i / length, i % length, genes[i]);
    }
    return population;
  }

  /**
   * Makes individuals whose genes are drawn one by one, with no regard to the model's rules.
   *
   * @param draw gives a value below its argument, as {@code new Random(1)::nextInt} does
   */
  public static Population uniform(GeneLayout layout, int size, IntUnaryOperator draw) {
    Population population = new Population(layout, size);
    for (int row = 0; row < size; row++) {
      for (int gene = 0; gene < layout.length(); gene++) {
        population.set(row, gene, draw.applyAsInt(layout.range(gene)));
      }
    }
    return population;
  }

  /** The most individuals of this layout that one population holds: 2 GiB of genes. */
  public static int maxSize(GeneLayout layout) {
    return MAX_BYTES / layout.rowBytes();
  }

  private static ByteBuffer allocate(GeneLayout layout, int size) {
    if (size < 0 || size > maxSize(layout)) {
      throw new IllegalArgumentException(
          "A population of %s genes holds 0 to %s individuals, not %s. Use several batches."
              .formatted(layout.length(), maxSize(layout), size));
    }
    int bytes = size * layout.rowBytes();
    ByteBuffer memory = ByteBuffer.allocateDirect(bytes + PAGE);
    return memory.slice(PAGE - memory.alignmentOffset(0, PAGE), bytes);
  }

  /** What the genes mean. */
  public GeneLayout layout() {
    return layout;
  }

  /** The number of individuals. */
  public int size() {
    return size;
  }

  /** One gene of one individual. */
  public int get(int row, int gene) {
    return load(start(row) + Objects.checkIndex(gene, length));
  }

  /**
   * Sets one gene of one individual.
   *
   * @throws GeneRangeException if the value is out of range
   */
  public void set(int row, int gene, int value) {
    layout.check(row, gene, value);
    store(start(row) + gene, value);
  }

  /** Copies an individual into {@code genes}. */
  public void read(int row, int[] genes) {
    checkLength(genes);
    int start = start(row);
    int gene = 0;
    for (; width == 1 && gene + 8 <= length; gene += 8) {
      long word = bytes.getLong(start + gene);
      for (int i = 0; i < 8; i++) {
        genes[gene + i] = (int) (word >>> (8 * i)) & 0xFF;
      }
    }
    for (; width == 2 && gene + 4 <= length; gene += 4) {
      long word = bytes.getLong(2 * (start + gene));
      for (int i = 0; i < 4; i++) {
        genes[gene + i] = (int) (word >>> (16 * i)) & 0xFFFF;
      }
    }
    for (; gene < length; gene++) {
      genes[gene] = load(start + gene);
    }
  }

  /**
   * Replaces an individual.
   *
   * @throws GeneRangeException if a gene is out of range
   */
  public void write(int row, int[] genes) {
    checkLength(genes);
    int start = start(row);
    for (int gene = layout.allows(genes) ? length : 0; gene < length; gene++) {
      layout.check(row, gene, genes[gene]);
    }
    int gene = 0;
    for (; width == 1 && gene + 8 <= length; gene += 8) {
      long word = 0;
      for (int i = 0; i < 8; i++) {
        word |= (long) genes[gene + i] << (8 * i);
      }
      bytes.putLong(start + gene, word);
    }
    for (; gene < length; gene++) {
      store(start + gene, genes[gene]);
    }
  }

  /** Replaces an individual with one from a population of the same layout. */
  public void copyRow(int row, Population source, int sourceRow) {
    source.requireLayout(layout);
    bytes.put(start(row) * width, source.bytes, source.start(sourceRow) * width, length * width);
  }

  /** A copy with memory of its own. */
  public Population copy() {
    Population copy = new Population(layout, size);
    copy.bytes().put(bytes());
    return copy;
  }

  /** Fails unless these individuals are of the given layout. */
  public void requireLayout(GeneLayout expected) {
    if (!layout.equals(expected)) {
      throw new IllegalArgumentException(
          "The population belongs to another model or plant. Make it from model.genes().");
    }
  }

  /** A view of {@code count} individuals from row {@code from}. Changes show in both. */
  public Population slice(int from, int count) {
    Objects.checkFromIndexSize(from, count, size);
    int rowBytes = layout.rowBytes();
    return new Population(layout, count, bytes.slice(from * rowBytes, count * rowBytes));
  }

  /**
   * A view of the flat array, for bulk reads and writes. Values written this way are checked when
   * the population is evaluated.
   */
  public ByteBuffer bytes() {
    return bytes.duplicate().order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Checks every gene of one individual.
   *
   * @throws GeneRangeException for the first that is out of range
   */
  public void check(int row) {
    int start = start(row);
    for (int gene = 0; gene < length; gene++) {
      layout.check(row, gene, Integer.toUnsignedLong(load(start + gene)));
    }
  }

  /**
   * A copy of one individual, which must be of the given layout.
   *
   * @throws GeneRangeException if a gene is out of range
   */
  public int[] checkedRow(GeneLayout expected, int row) {
    requireLayout(expected);
    check(row);
    int[] genes = new int[length];
    read(row, genes);
    return genes;
  }

  private void checkLength(int[] genes) {
    if (genes.length != length) {
      throw new IllegalArgumentException(
          "An individual has " + length + " genes, but the array has " + genes.length);
    }
  }

  private int start(int row) {
    return Objects.checkIndex(row, size) * length;
  }

  private int load(int index) {
    return switch (width) {
      case 1 -> Byte.toUnsignedInt(bytes.get(index));
      case 2 -> bytes.getChar(2 * index);
      default -> bytes.getInt(4 * index);
    };
  }

  private void store(int index, int value) {
    switch (width) {
      case 1 -> bytes.put(index, (byte) value);
      case 2 -> bytes.putChar(2 * index, (char) value);
      default -> bytes.putInt(4 * index, value);
    }
  }
}
