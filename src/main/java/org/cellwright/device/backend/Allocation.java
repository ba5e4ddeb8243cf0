package org.cellwright.device.backend;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A driver's buffer that is made when first needed, and made anew only to grow. */
public final class Allocation<T> {
  private final LongFunction<T> allocate;
  private final Consumer<T> free;
  private @Nullable T memory;
  private long capacity;

  Allocation(LongFunction<T> allocate, Consumer<T> free) {
    this.allocate = allocate;
    this.free = free;
  }

  /** A buffer of at least this size. Its contents are lost if it has to grow. */
  public T reserve(long bytes) {
    if (memory == null || bytes > capacity) {
      release();
      memory = allocate.apply(bytes);
      capacity = bytes;
    }
    return get();
  }

  /** The buffer last reserved. */
  public T get() {
    return Objects.requireNonNull(memory);
  }

  /** Frees the buffer, if there is one. */
  void release() {
    T held = memory;
    memory = null;
    if (held != null) {
      free.accept(held);
    }
  }
}
