package org.cellwright.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs a loop on a fixed number of threads, of which the caller is one. */
public final class Workers implements AutoCloseable {
  /** A part of a loop. */
  @FunctionalInterface
  public interface Task {
    /** Handles {@code from} up to {@code to}. No two threads are the same {@code worker}. */
    void run(int worker, int from, int to);
  }

  private final int threads;
  private final ExecutorService pool;

  /** Threads start when a loop first needs them. */
  public Workers(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("Threads must be 1 or more, not " + threads);
    }
    this.threads = threads;
    this.pool = Executors.newFixedThreadPool(Math.max(1, threads - 1), Workers::daemon);
  }

  /** One thread for each processor. */
  public static int available() {
    return Runtime.getRuntime().availableProcessors();
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "cellwright-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** The number of threads. */
  public int threads() {
    return threads;
  }

  /**
   * Covers 0 up to {@code count} in pieces of {@code grain}. It returns, or throws what a piece
   * threw, only when every thread has finished.
   */
  public void forEach(int count, int grain, Task task) {
    int pieces = (int) (((long) count + grain - 1) / grain);
    if (pieces == 0) {
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    IntConsumer loop =
        worker -> {
          try {
            for (int i = next.getAndIncrement(); i < pieces; i = next.getAndIncrement()) {
              task.run(worker, i * grain, (int) Math.min(count, (i + 1L) * grain));
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(pieces);
          }
        };
    Helper[] helpers = new Helper[Math.min(threads, pieces) - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Helper(loop, i + 1);
      pool.execute(helpers[i]);
    }
    loop.accept(0);
    for (Helper helper : helpers) {
      helper.await();
    }
    if (failure.get() instanceof RuntimeException e) {
      throw e;
    }
    if (failure.get() instanceof Error e) {
      throw e;
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }

  /** Another thread's share of a loop. Waking a thread can take longer than a short loop does. */
  private static final class Helper implements Runnable {
    private static final long SPIN_NANOS = 50_000;

    private final IntConsumer loop;
    private final int worker;
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();

    Helper(IntConsumer loop, int worker) {
      this.loop = loop;
      this.worker = worker;
    }

    @Override
    public void run() {
      if (!claimed.getAndSet(true)) {
        loop.accept(worker);
        done.complete(true);
      }
    }

    /**
     * One that has not started is called off. One that has is on its last piece, so may soon end.
     */
    void await() {
      if (claimed.getAndSet(true)) {
        for (long began = System.nanoTime();
            !done.isDone() && System.nanoTime() - began < SPIN_NANOS; ) {
          Thread.onSpinWait();
        }
        done.join();
      }
    }
  }
}
