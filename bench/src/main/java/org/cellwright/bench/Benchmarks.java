package org.cellwright.bench;

import java.util.Locale;
import org.cellwright.Models;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Runs the benchmarks by name, and prints each one's table as Markdown. */
public final class Benchmarks {
  /** One benchmark, which finds its plants in the data folder. */
  @FunctionalInterface
  private interface Benchmark {
    void run(Path data) throws Exception;
  }

  private Benchmarks() {}

  /** Takes the data folder, and then the benchmarks to run; with none, all. */
  public static void main(String[] args) throws Exception {
    Map<String, Benchmark> all = new LinkedHashMap<>();
    all.put("scoring", ScoringRatios::run);
    all.put("jenetics", JeneticsRatio::run);
all.put("memetic", HitRates::memetic);
    all.put("paper", HitRates::paper);
    all.put("spread", Spreads::run);
    all.put("job-shops", JobShops::run);
    all.put("clock", ClockKeeping::run);
    List<String> chosen = List.of(args).subList(Math.min(1, args.length), args.length);
    boolean help = List.of(args).contains("--help");
    if (args.length == 0
        || !Files.isDirectory(Path.of(args[0], "plants"))
        || !all.keySet().containsAll(chosen)) {
      System.err.println("Usage: bench/run DATA [" + String.join("|", all.keySet()) + "]...");
      System.err.println("DATA is a folder that holds the reference plants in plants/.");
      System.exit(help ? 0 : 2);
    }
    for (String name : chosen.isEmpty() ? List.copyOf(all.keySet()) : chosen) {
      System.out.println("\n## " + name + "\n");
      all.get(name).run(Path.of(args[0]));
    }
  }

  /** Whether a plant is to be run. The variable ONLY, a regular expression, narrows them down. */
  static boolean wants(String plant) {
    return Pattern.compile(System.getenv().getOrDefault("ONLY", "")).matcher(plant).find();
  }

/** The model of one of the data folder's plants. */
static Model<?> model(Path data, String plant) { return Models.of(Plant.read(data.resolve("plants").resolve(plant))); }

/** Starts a table. Columns after the first stand to the right. */
static void header(String... columns) { System.out.println("| " + String.join(" | ", columns) + " |"); System.out.println("|---|" + "--:|".repeat(columns.length - 1)); }

static void row(String format, Object... values) { System.out.println("| " + String.format(Locale.ROOT, format, values) + " |"); }
}
