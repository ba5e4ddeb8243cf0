package org.cellwright.cli;

import java.nio.file.Path;
import org.cellwright.Result;
import org.cellwright.io.AtomicFile;
import org.cellwright.report.Summary;
import org.jspecify.annotations.Nullable;

/** Delivers a result: to the screen, and to the folder of {@code --out} if there is one. */
final class ResultFolder {
  private final @Nullable Path file;
  private final Console console;

  /** Fails now, before any work is done, if the folder cannot be written. */
  ResultFolder(@Nullable Path folder, Console console, PlantOptions plant, Path... inputs) {
    this.console = console;
    this.file = folder == null ? null : folder.resolve("result.json");
    if (file != null) {
      plant.protectInputs(file, inputs);
      new AtomicFile(file).close();
    }
  }

  /** Each goes ahead even if the other fails, so that the design is not lost. */
  int deliver(Result<?> result) {
    try {
      if (file != null) {
        AtomicFile.write(file, result.toJson() + "\n");
        for (int i = 0; i < result.front().size(); i++) {
          AtomicFile.write(
              file.resolveSibling("front").resolve((i + 1) + ".json"),
              result.front().get(i).toJson() + "\n");
        }
      }
    } finally {
      console.print(console.json() ? result.toJson() : Summary.of(result));
    }
    if (file != null) {
      console.note("Wrote " + file);
    }
    return result.feasible() ? Exit.DONE : Exit.NEGATIVE;
  }
}
