package org.cellwright.device;

import java.util.Optional;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;

/** Finds, and puts in words, the first place where a device's answer is not Java's. */
public final class Differences {
  private Differences() {}

  /** Compares the first {@code rows} scores, bit for bit. */
  public static Optional<String> inScores(Scores found, Scores expected, int rows) {
    for (int row = 0; row < rows; row++) {
      if (found.cost(row) != expected.cost(row)
          || found.violation(row) != expected.violation(row)) {
        return Optional.of(
            "row %s scores %s, but %s on Java"
                .formatted(row, describe(found, row), describe(expected, row)));
      }
    }
    return Optional.empty();
  }

  private static String describe(Scores scores, int row) {
    return "%s (fixed point %s, violation %s)"
        .formatted(scores.objective(row), scores.cost(row), scores.violation(row));
  }

  /** Compares what two devices made of one population by some work, such as "local search". */
  public static Optional<String> inGenes(String work, Population found, Population expected) {
    int at = found.bytes().mismatch(expected.bytes());
    if (at < 0) {
      return Optional.empty();
    }
    int row = at / found.layout().rowBytes();
    int gene = at % found.layout().rowBytes() / found.layout().width();
    return Optional.of(
        "%s leaves gene %s of row %s at %s, but at %s on Java"
            .formatted(work, gene, row, found.get(row, gene), expected.get(row, gene)));
  }
}
