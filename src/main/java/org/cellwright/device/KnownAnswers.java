package org.cellwright.device;

import java.util.Optional;
import org.cellwright.batch.DeviceException;
import org.cellwright.batch.MismatchException;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.device.java.JavaBackend;
import org.cellwright.kernel.Mating;
import org.cellwright.kernel.Program;
import org.cellwright.kernel.Rng;

/**
 * A short test of kernels that have just been loaded, against their Java twins, to catch a driver
 * that miscompiles them. Drivers that compile on the first launch do so here, outside any timing.
 */
final class KnownAnswers {
  /** A full tile and a part of one. */
  private static final int SCORED = 67;

  private static final int IMPROVED = 2;
  private static final int STEPS = 8;
  private static final long KEY = 0x5eed;

  private KnownAnswers() {}

  /**
   * Tries every kernel.
   *
   * @throws MismatchException that names the device and its driver
   * @throws DeviceException if a launch fails
   */
  static void check(Processor processor, Runner runner, Program program) {
    Population rows = Population.uniform(program.genes(), SCORED, new Rng().at(KEY, 0)::below);
    Optional<String> difference;
    try (Runner twin = new JavaBackend().find(1).get(0).load(program)) {
      difference =
          Differences.inScores(score(runner, rows, program), score(twin, rows, program), SCORED)
              .or(
                  () ->
                      Differences.inGenes(
                          "local search", improve(runner, rows), improve(twin, rows)))
              .or(
                  () ->
                      program.breeds()
                          ? inBreeding(runner, twin, rows, program)
                          : Optional.empty());
    }
    if (difference.isPresent()) {
      throw new MismatchException(
          "its driver (%s) miscompiles %s: %s. Update the driver, or use another device."
              .formatted(processor.description(), program.source().name(), difference.get()));
    }
  }

  private static Scores score(Runner runner, Population rows, Program program) {
    Scores scores = new Scores(rows.size());
    for (int done = 0; done < rows.size(); ) {
      int count = Math.min(rows.size() - done, runner.maxScoreRows());
      runner.score(rows.slice(done, count), scores.fill(program.scoring().objective()), done);
      done += count;
    }
    return scores;
  }

  private static Optional<String> inBreeding(
      Runner runner, Runner twin, Population rows, Program program) {
    int size = Math.min(rows.size(), runner.maxScoreRows());
    Population parents = rows.slice(0, size);
    Mating mating =
        new Mating(parents, score(twin, parents, program), Mating.roomFor(size), 0.9, 0.5, KEY);
    Population found = parents.copy();
    Population expected = parents.copy();
    Scores foundScores = new Scores(size);
    Scores expectedScores = new Scores(size);
    runner.breed(mating, found, 0, foundScores.fill(program.scoring().objective()), 0);
    twin.breed(mating, expected, 0, expectedScores.fill(program.scoring().objective()), 0);
    return Differences.inGenes("breeding", found, expected)
        .or(() -> Differences.inScores(foundScores, expectedScores, size));
  }

  private static Population improve(Runner runner, Population rows) {
    Population improved = rows.slice(0, IMPROVED).copy();
    for (int row = 0; row < IMPROVED; row++) {
      runner.beginImprove(improved.slice(row, 1), KEY, row);
      runner.improve(0, 1);
      runner.improve(1, STEPS);
      runner.endImprove(improved.slice(row, 1));
    }
    return improved;
  }
}
