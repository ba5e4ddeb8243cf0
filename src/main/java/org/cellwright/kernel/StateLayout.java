package org.cellwright.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The named arrays that a kernel works in for one individual; a local search keeps them between
 * launches. The kernel sees them as the fields of a struct {@code State}, and reads them with
 * {@code AT}. They start with any contents. A single value is an array of one.
 */
public final class StateLayout {
  /** The longest array. Interleaved for 32 workers, its indexes still fit an {@code int}. */
  public static final int MAX_LENGTH = 1 << 25;

  /** Arrays start on a cache line, so that a CPU's vectors are aligned and workers share none. */
  private static final int LINE = 64;

  /**
   * One array.
   *
   * @param type the C type of its elements
   * @param start the 8-byte words before it
   */
  record Field(String name, String type, long start) {}

  private final List<Field> fields = new ArrayList<>();
  private long bytes;
  private long scoringBytes;

  /** Adds an array of {@code int}. */
  public StateLayout ints(String name, int length) {
    return add(name, "int", Integer.BYTES, length);
  }

  /** Adds an array of {@code i64}. */
  public StateLayout longs(String name, int length) {
    return add(name, "i64", Long.BYTES, length);
  }

  /** Adds an array of unsigned integers of 16, 32 or 64 bits. */
  public StateLayout unsigned(String name, int bits, int length) {
    return add(name, "u" + bits, bits / Byte.SIZE, length);
  }

  /** Marks the arrays so far as all that {@code score_row} uses. */
  public StateLayout endOfScoring() {
    scoringBytes = bytes;
    return this;
  }

  private StateLayout add(String name, String type, int width, int length) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new IllegalArgumentException("The array " + name + " cannot have " + length + " items");
    }
    fields.add(new Field(name, type, bytes / Long.BYTES));
    bytes += ((long) length * width + LINE - 1) / LINE * LINE;
    return this;
  }

  /** The size of one individual's state. */
  public long bytes() {
    return bytes;
  }

  long scoringBytes() {
    return scoringBytes;
  }

  List<Field> fields() {
    return fields;
  }
}
