package org.cellwright.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.cellwright.Models;
import org.cellwright.Search;
import org.cellwright.Solver;
import org.cellwright.device.Device;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;

/** How far a search runs past its time, with populations from small to very large. */
final class ClockKeeping {
  private static final Duration TIME = Duration.ofMillis(500);

  private ClockKeeping() {}

  static void run(Path data) throws IOException {
    Benchmarks.header("plant", "device", "worst overrun of 0.5 s", "search", "population");
    for (String name : List.of("diesel-engine", "reliability-1000x200", "schedule-30x20")) {
      rows(name, Plant.read(data.resolve("plants").resolve(name)), List.of(16, 4096, 20_000));
    }
    rows("1000 jobs x 20 machines", largeJobShop(), List.of(16, 512));
  }

  private static Plant largeJobShop() throws IOException {
    Random random = new Random(1);
    List<Integer> machines = new ArrayList<>(IntStream.range(0, 20).boxed().toList());
    StringBuilder text = new StringBuilder("1000 20\n");
    for (int job = 0; job < 1000; job++) {
      Collections.shuffle(machines, random);
      machines.forEach(machine -> text.append(machine + " " + (1 + random.nextInt(99)) + " "));
      text.append('\n');
    }
    Path file = Files.writeString(Files.createTempFile("job-shop", ".txt"), text);
    try {
      return Plant.read(file);
    } finally {
      Files.delete(file);
    }
  }

  private static void rows(String title, Plant plant, List<Integer> populations) {
    Model<?> model = Models.of(plant);
    for (String name : List.of("opencl", "java")) {
      try (Device device = Device.named(name)) {
        Benchmarks.row(
            "%s | `%s` | %s", title, name, worst(Solver.of(model).device(device), populations));
      }
    }
  }

  private static String worst(Solver<?> solver, List<Integer> populations) {
    double worst = -1;
    String row = "";
    for (Search search : List.of(Search.MEMETIC, Search.GA, Search.PAPER)) {
      for (int population : populations) {
        Solver<?> timed = solver.search(search).population(population).time(TIME);
        double over = timed.solve().run().orElseThrow().seconds() - TIME.toMillis() / 1e3;
        if (over > worst) {
          worst = over;
          row = String.format(Locale.ROOT, "%.3f s | `%s` | %d", over, search, population);
        }
      }
    }
    return row;
  }
}
