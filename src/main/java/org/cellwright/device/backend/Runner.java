package org.cellwright.device.backend;

import org.cellwright.batch.DeviceException;
import org.cellwright.batch.Population;
import org.cellwright.kernel.Mating;

/**
 * A program on a device, one launch at a time. Calls come from any thread but never at once, never
 * with an empty batch, and return when the device is idle. Any may throw {@link DeviceException}.
 */
public interface Runner extends AutoCloseable {
  /** How many workers the device runs at once. */
  int width();

  /** The most rows that {@link #score} takes. */
  int maxScoreRows();

  /** The most rows that {@link #beginImprove} takes. */
  int maxImproveRows();

  /** Writes each row's cost and violation, starting at {@code scores[2 * firstRow]}. */
  void score(Population rows, long[] scores, int firstRow);

  /**
   * Makes and scores children, for a program that breeds. Neither they nor their parents are more
   * than {@link #maxScoreRows}.
   *
   * @param firstRow the place of the first child in its generation
   * @param at the row of {@code scores} that the first child's go to
   */
  void breed(Mating mating, Population rows, int firstRow, long[] scores, int at);

  /** Takes a copy of rows to improve, of which the first is {@code firstRow} in its population. */
  void beginImprove(Population rows, long key, int firstRow);

  /** Runs some steps on each of those rows. The first call starts at step 0. */
  void improve(int fromStep, int toStep);

  /** Copies the best individuals found back into the rows. */
  void endImprove(Population rows);

  /** Releases the device's memory. It does not throw, even after a failure. */
  @Override
  void close();
}
