package org.cellwright;

import org.cellwright.batch.DeviceException;

/** A device failed during a search. The best design until then is not lost. */
public final class SearchFailedException extends DeviceException {
  private final transient Result<?> best;

  SearchFailedException(DeviceException cause, Result<?> best) {
    super(cause.getMessage(), cause);
    this.best = best;
  }

  /** The best design that was found before the failure. */
  public Result<?> best() {
    return best;
  }
}
