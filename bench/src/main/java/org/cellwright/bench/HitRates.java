package org.cellwright.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.cellwright.Result;
import org.cellwright.Search;
import org.cellwright.Solver;
import org.cellwright.device.Device;
import org.cellwright.model.Model;
import org.cellwright.util.Words;

/** How often, and how soon, a search reaches a plant's reference value. A hit ends its run. */
final class HitRates {
  private static final int SEEDS = 10;

  /** References are rounded to two decimals. */
  private static final double ROUNDING = 0.005;

  private record Target(String plant, double reference, int seconds) {}

  private HitRates() {}

  static void memetic(Path data) {
    List<Target> targets =
        List.of(
            new Target("diesel-engine", 13_500, 1),
            new Target("reliability-10x43", 59_372.23, 1),
            new Target("reliability-100x60", 2_569_018.59, 2),
            new Target("reliability-1000x200", 13_781_304.68, 20),
            new Target("virtual-4x5", 18_376.56, 2),
            new Target("schedule-8x7", 118.5, 2),
            new Target("schedule-15x12", 472, 5),
            new Target("jsp/instances/ft10", 930, 5));
    print(data, Search.MEMETIC, targets, List.of("opencl", "java"));
  }

  /** The times are those of the paper's own problems of the same sizes, in its Table 3. */
  static void paper(Path data) {
    List<Target> targets =
        List.of(
            new Target("diesel-engine", 13_500, 30),
            new Target("reliability-10x43", 59_372.23, 80));
    print(data, Search.PAPER, targets, List.of("java"));
  }

  private static void print(Path data, Search search, List<Target> targets, List<String> devices) {
    Benchmarks.header("plant", "reference", "limit", "device", "hits", "median time", "worst gap");
    for (Target target : targets) {
      if (!Benchmarks.wants(target.plant())) {
        continue;
      }
      Model<?> model = Benchmarks.model(data, target.plant());
      for (String name : devices) {
        try (Device device = Device.named(name)) {
          row(Solver.of(model).search(search).device(device), target, name);
        }
      }
    }
  }

  private static void row(Solver<?> solver, Target target, String device) {
    double goal = target.reference() + ROUNDING;
    List<Double> seconds = new ArrayList<>();
    int hits = 0;
    double worst = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Result<?> result =
          Benchmarks.reach(
              solver.seed(seed), Duration.ofSeconds(target.seconds()), value -> value <= goal);
      hits += result.feasible() && result.objective() <= goal ? 1 : 0;
      worst = Math.max(worst, result.objective() / target.reference() - 1);
      seconds.add(result.run().orElseThrow().seconds());
    }
    Benchmarks.row(
        "%s | %s | %d s | `%s` | %d of %d | %.3f s | %.2f%%",
        target.plant().replaceAll(".*/", ""),
        Words.number(target.reference()),
        target.seconds(),
        device,
        hits,
        SEEDS,
        ScoringRatios.median(seconds),
        100 * worst);
  }
}
