package org.cellwright.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.cellwright.Models;
import org.cellwright.Search;
import org.cellwright.Solver;
import org.cellwright.device.Device;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;

/** How far a search runs past its time, with populations from small to very large. */
final class ClockKeeping {
  private static final Duration TIME = Duration.ofMillis(500);
  private static final List<Integer> POPULATIONS = List.of(16, 4096, 20_000);

  private ClockKeeping() {}

  static void run(Path data) {
    System.out.println("| plant | device | worst overrun of 0.5 s | search | population |");
    System.out.println("|---|---|--:|---|--:|");
    for (String plant : List.of("diesel-engine", "reliability-1000x200")) {
      Model<?> model = Models.of(Plant.read(data.resolve("plants").resolve(plant)));
      for (String name : List.of("opencl", "java")) {
        try (Device device = Device.named(name)) {
          System.out.println(
              "| " + plant + " | `" + name + "` | " + worst(Solver.of(model).device(device)));
        }
      }
    }
  }

  private static String worst(Solver<?> solver) {
    double worst = -1;
    String row = "";
    for (Search search : Search.values()) {
      for (int population : POPULATIONS) {
        Solver<?> timed = solver.search(search).population(population).time(TIME);
        double over = timed.solve().run().orElseThrow().seconds() - TIME.toMillis() / 1e3;
        if (over > worst) {
          worst = over;
          row = String.format(Locale.ROOT, "%.3f s | `%s` | %d |", over, search, population);
        }
      }
    }
    return row;
  }
}
