package org.cellwright.device.backend;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** Releases a driver's objects in the reverse order of their making, even on a failed device. */
public final class Cleanup implements AutoCloseable {
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** Takes charge of an object, and returns it. */
  public <T> T add(T resource, Consumer<T> release) {
    steps.push(() -> release.accept(resource));
    return resource;
  }

  @Override
  public void close() {
    while (!steps.isEmpty()) {
      try {
        steps.pop().run();
      } catch (RuntimeException e) {
        // A device that has failed refuses these calls too. The first failure was reported.
      }
    }
  }
}
