package org.cellwright.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;

/** What a test needs from the machine. Without it the test is skipped, or fails in CI. */
public final class Needs {
  private Needs() {}

  /** Skips the test, with the reason, unless the condition holds. */
  public static void that(boolean present, String reason) {
    if (present) {
      return;
    }
    if (Boolean.getBoolean("cellwright.noSkips")) {
      Assertions.fail("This test may not be skipped: " + reason);
    }
    System.err.println("Skipped: " + reason);
    Assumptions.abort(reason);
  }

  /** A file or folder inside the folder of reference data. */
  public static Path data(String relative) {
    String folder = System.getProperty("cellwright.data", "");
    Path path = Path.of(folder).resolve(relative);
    that(
        !folder.isBlank() && Files.exists(path),
        "needs " + relative + " from the reference data; pass -Dcellwright.data=FOLDER");
    return path;
  }
}
