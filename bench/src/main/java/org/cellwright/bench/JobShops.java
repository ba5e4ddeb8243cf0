package org.cellwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.cellwright.Solver;
import org.cellwright.model.schedule.Schedule;
import org.cellwright.plant.Plant;

/** The memetic search beside CP-SAT, one after the other, each with every core. */
final class JobShops {
  private static final Duration TIME = Duration.ofSeconds(30);
  private static final List<String> INSTANCES = List.of("ta01", "ta11", "ta21", "ta31", "ta41");

  private JobShops() {}

  static void run(Path data) throws IOException {
    List<String> bounds = Files.readAllLines(data.resolve("data/jsp/bounds.csv"));
    Benchmarks.header("instance", "best known", "`memetic`", "gap", "CP-SAT", "gap");
    double ourGaps = 0;
    double theirGaps = 0;
    for (String name : INSTANCES) {
      String row =
          bounds.stream().filter(line -> line.startsWith(name + ",")).findFirst().orElseThrow();
      double best = Double.parseDouble(row.split(",")[4]);
      Plant plant = Plant.read(data.resolve("data/jsp/instances").resolve(name));
      double ours = ours(plant);
      double theirs = CpSatSchedule.solve(plant, TIME);
      ourGaps += 100 * (ours / best - 1);
      theirGaps += 100 * (theirs / best - 1);
      Benchmarks.row(
          "%s | %.0f | %.0f | %.2f%% | %.0f | %.2f%%",
          name, best, ours, 100 * (ours / best - 1), theirs, 100 * (theirs / best - 1));
    }
    Benchmarks.row(
        "mean | | | %.2f%% | | %.2f%%", ourGaps / INSTANCES.size(), theirGaps / INSTANCES.size());
    Plant cellular = Plant.read(data.resolve("plants/schedule-30x20"));
    Benchmarks.row(
        "schedule-30x20 | | %.0f | | %.0f |", ours(cellular), CpSatSchedule.solve(cellular, TIME));
  }

  private static double ours(Plant plant) {
    return Solver.of(new Schedule(plant)).time(TIME).solve().objective();
  }
}
