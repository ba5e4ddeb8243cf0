package org.cellwright.util;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * One stage of a pipeline: it does a job at a time on a thread of its own, and loses no failure.
 */
public final class Background implements AutoCloseable {
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Workers::daemon);
  private CompletableFuture<?> job = CompletableFuture.completedFuture(true);

  /** Waits for the last job, as {@link #await} does, and starts another. */
  public void start(Runnable next) {
    await();
    job = CompletableFuture.runAsync(next, thread);
  }

  /** Whether the last job has ended. */
  public boolean isIdle() {
    return job.isDone();
  }

  /** Waits for the last job, and throws what it threw. */
  public void await() {
    try {
      job.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }

  /** Waits for the last job, whatever becomes of it. */
  @Override
  public void close() {
    job.handle((result, failure) -> true).join();
    thread.shutdown();
  }
}
