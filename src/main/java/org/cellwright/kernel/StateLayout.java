package org.cellwright.kernel;

import java.util.ArrayList;
import java.util.List;

/**
 * The named arrays that one individual's local search keeps between launches. The kernel sees them
 * as the fields of a struct {@code State}, and reads them with {@code AT}. They start with any
 * contents. A single value is an array of one.
 */
public final class StateLayout {
  /** The longest array. Interleaved for 32 workers, its indexes still fit an {@code int}. */
  public static final int MAX_LENGTH = 1 << 25;

  /**
   * One array.
   *
   * @param type the C type of its elements
   * @param start the 8-byte words before it
   */
  record Field(String name, String type, long start) {}

  private final List<Field> fields = new ArrayList<>();
  private long words;

  /** Adds an array of {@code int}. */
  public StateLayout ints(String name, int length) {
    return add(name, "int", length, (length + 1) / 2);
  }

  /** Adds an array of {@code i64}. */
  public StateLayout longs(String name, int length) {
    return add(name, "i64", length, length);
  }

  private StateLayout add(String name, String type, int length, int size) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new IllegalArgumentException("The array " + name + " cannot have " + length + " items");
    }
    fields.add(new Field(name, type, words));
    words += size;
    return this;
  }

  /** The size of one individual's state. */
  public long bytes() {
    return words * Long.BYTES;
  }

  List<Field> fields() {
    return fields;
  }
}
