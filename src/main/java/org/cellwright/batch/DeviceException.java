package org.cellwright.batch;

import org.jspecify.annotations.Nullable;

/** A device is missing, or has failed. The message says why, and what to do about it. */
public class DeviceException extends RuntimeException {
  /** With a message for the user. */
  public DeviceException(String message) {
    super(message);
  }

  /** With a message for the user, and what led to it. */
  public DeviceException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }
}
