package org.cellwright.device.backend;

import org.cellwright.batch.DeviceException;
import org.cellwright.kernel.Form;
import org.cellwright.kernel.Program;

/** Sizes a program's launches and buffers so that they fit a device. */
public final class Launches {
  /** Bytes of a row's scores: its cost and its violation. */
  public static final int SCORE_BYTES = 2 * Long.BYTES;

  /**
   * A whole number of NVIDIA warps and AMD wavefronts, and small enough to spread a small batch.
   */
  public static final int GPU_GROUP = 64;

  /** Enough resident workers on a GPU's compute unit to hide the latency of memory. */
  private static final int GPU_WORKERS_PER_UNIT = 512;

  /** No buffer of genes is larger. Copies this size already run at full speed. */
  private static final long MAX_GENE_BYTES = 64L << 20;

  private static final long MAX_BUFFER_BYTES = 1L << 30;

  /** A runner keeps up to this many buffers that may each reach the limit. */
  private static final int BUFFERS = 8;

  /**
   * What a device offers.
   *
   * @param workers the most workers worth launching
   * @param group workers in a work-group
   * @param improveRows the most rows worth improving in one launch
   * @param memoryBytes memory that may be used in all
   * @param bufferBytes the largest single allocation
   */
  public record Limits(
      int workers, int group, int improveRows, long memoryBytes, long bufferBytes) {
    /** For a GPU with this many compute units. */
    public static Limits ofGpu(int units, int group, long memoryBytes, long bufferBytes) {
      int workers = units * GPU_WORKERS_PER_UNIT;
      return new Limits(workers, group, workers, memoryBytes, bufferBytes);
    }
  }

  private final Form form;
  private final Limits limits;
  private final int lanes;
  private final long workerBytes;
  private final long stateBytes;
  private final int maxScoreWorkers;
  private final int maxScoreRows;
  private final int maxImproveRows;

  /**
   * Plans for one program on one device.
   *
   * @throws DeviceException if not even the smallest launch fits
   */
  public Launches(Program program, Form form, Limits limits) {
    this.form = form;
    this.limits = limits;
    this.workerBytes = program.scratchBytes(form);
    this.lanes = program.lanes(form);
    this.stateBytes = program.state().bytes();
    long buffer =
        Math.min(Math.min(limits.memoryBytes() / BUFFERS, limits.bufferBytes()), MAX_BUFFER_BYTES);
    long rowBytes = Math.max(program.genes().rowBytes(), SCORE_BYTES);
    long block = roundUp(limits.group(), form.stride());
    long needed =
        Math.max(
            Math.max(workerBytes * block, stateBytes * form.stride()), rowBytes * form.stride());
    if (needed > buffer) {
      throw new DeviceException(
          "this plant needs buffers of %s KiB, and the device allows %s KiB. Use --device java."
              .formatted(needed >> 10, buffer >> 10));
    }
    this.maxScoreWorkers = (int) Math.min(limits.workers(), buffer / workerBytes / block * block);
    this.maxScoreRows = (int) Math.max(1, Math.min(buffer, MAX_GENE_BYTES) / rowBytes);
    long states = buffer / stateBytes / form.stride() * form.stride();
    this.maxImproveRows = (int) Math.min(Math.min(limits.improveRows(), maxScoreRows), states);
  }

  private static long roundUp(long value, long multiple) {
    return (value + multiple - 1) / multiple * multiple;
  }

  /** Workers in a work-group. */
  public int group() {
    return limits.group();
  }

  /** The most rows in a scoring launch. */
  public int maxScoreRows() {
    return maxScoreRows;
  }

  /** The most rows in an improvement launch. */
  public int maxImproveRows() {
    return maxImproveRows;
  }

  /** Workers that score this many rows: a whole number of groups. */
  public int scoreWorkers(int rows) {
    long tiles = roundUp(rows, lanes) / lanes;
    return (int) roundUp(Math.min(tiles, maxScoreWorkers), limits.group());
  }

  /** Workers that improve this many rows: a whole number of groups. */
  public int improveWorkers(int rows) {
    return (int) roundUp(Math.min(rows, limits.workers()), limits.group());
  }

  /** The size of the scoring kernel's {@code scratch}. */
  public long scratchBytes(int workers) {
    return roundUp(workers, form.stride()) * workerBytes;
  }

  /** The size of the improvement kernel's {@code states}. */
  public long statesBytes(int rows) {
    return roundUp(rows, form.stride()) * stateBytes;
  }
}
