package org.cellwright.device.backend;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.LongFunction;

/** Releases a driver's objects in the reverse order of their making, even on a failed device. */
public final class Cleanup implements AutoCloseable {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** Takes charge of an object, and returns it. */
  public <T> T add(T resource, Consumer<T> release) {
    steps.push(() -> release.accept(resource));
    return resource;
  }

  /** A growing buffer that is released with the rest. */
  public <T> Allocation<T> allocation(LongFunction<T> allocate, Consumer<T> free) {
    return add(new Allocation<>(allocate, free), Allocation::release);
  }

  /** Takes a step that may be refused. */
  public static void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      // A device that has failed refuses these calls too. The first failure was reported.
    }
  }

  @Override
  public void close() {
    while (!steps.isEmpty()) {
      attempt(steps.pop());
    }
  }
}
