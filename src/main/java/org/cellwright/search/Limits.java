package org.cellwright.search;

/**
 * When a search stops: at the first of these to be reached.
 *
 * @param nanos its running time
 * @param generations generations after the first population
 * @param patience generations without a new best, if that is also half of the run so far
 */
public record Limits(long nanos, long generations, long patience) {
  /** A limit that is never reached. */
  public static final long NONE = Long.MAX_VALUE;

  /** The longest that a search runs unless it is told otherwise. */
  public static final long MINUTE = 60_000_000_000L;

  /** Stops when the search no longer improves, or after a minute. */
  public static Limits untilStalled(long patience) {
    return new Limits(MINUTE, NONE, patience);
  }
}
