package org.cellwright.kernel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * The named numbers and arrays that a kernel reads. They reach the device as one buffer, and the
 * kernel as the fields of a struct {@code Problem}, so that it uses the same names as its twin.
 */
public final class ProblemData {
  /**
   * One field.
   *
   * @param type the C type of the value, or of the array's elements
   * @param value a scalar's value; 0 for an array
   * @param words the 8-byte words that an array takes; -1 for a scalar
   * @param writer puts an array at the start of a buffer
   */
  record Field(String name, String type, long value, int words, Consumer<ByteBuffer> writer) {
    boolean isArray() {
      return words >= 0;
    }
  }

  private final List<Field> fields = new ArrayList<>();
  private final StringBuilder definitions = new StringBuilder();

  /** Adds an {@code int}. */
  public ProblemData add(String name, int value) {
    fields.add(new Field(name, "int", value, -1, buffer -> {}));
    return this;
  }

  /** Adds an {@code i64}. */
  public ProblemData add(String name, long value) {
    fields.add(new Field(name, "i64", value, -1, buffer -> {}));
    return this;
  }

  /** Adds an array of {@code int}. */
  public ProblemData add(String name, int[] values) {
    int words = (values.length + 1) / 2;
    fields.add(new Field(name, "int", 0, words, buffer -> buffer.asIntBuffer().put(values)));
    return this;
  }

  /** Adds an array of {@code i64}. */
  public ProblemData add(String name, long[] values) {
    fields.add(
        new Field(name, "i64", 0, values.length, buffer -> buffer.asLongBuffer().put(values)));
    return this;
  }

  /**
   * Adds a line of source. Each different one is a kernel to compile, so keep it to type widths.
   */
  public ProblemData define(String line) {
    definitions.append(line).append('\n');
    return this;
  }

  String definitions() {
    return definitions.toString();
  }

  List<Field> fields() {
    return fields;
  }
}
