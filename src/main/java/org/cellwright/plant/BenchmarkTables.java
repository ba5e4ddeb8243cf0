package org.cellwright.plant;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cellwright.io.JobShopFile;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.io.TextFiles;

/** Turns the field's benchmark files into a plant's tables. */
final class BenchmarkTables {
  private BenchmarkTables() {}

  /** The tables, or nothing if the file is in no benchmark format. */
  static Optional<Map<TableName, Table>> read(Path file, ReadOptions options) {
    // A comment in another encoding is of no account, and other files are read again as CSV.
    JobShopFile jobShop = new JobShopFile(file, TextFiles.read(file, new Problems()));
    if (options.format().isEmpty() && !jobShop.isRecognised()) {
      return Optional.empty();
    }
    Optional<Boolean> taillard = options.format().map(ReadOptions.Format.TAILLARD::equals);
    return Optional.of(tables(file, jobShop.read(options.instance(), taillard)));
  }

  private static Map<TableName, Table> tables(Path file, JobShopFile.Instance instance) {
    List<Table.Row> routings = new ArrayList<>();
    for (int job = 0; job < instance.jobs().size(); job++) {
      for (JobShopFile.Step step : instance.jobs().get(job)) {
        routings.add(
            new Table.Row(
                step.line(), List.of("J" + (job + 1), "M" + step.machine(), step.time())));
      }
    }
    List<Table.Row> machines =
        instance.machines().stream()
            .map(number -> new Table.Row(1, List.of("M" + number)))
            .toList();
    List<Table.Row> settings = List.of(new Table.Row(1, List.of("model", "schedule")));
    return Map.of(
        TableName.ROUTINGS, table(file, routings, "part", "machine", "time"),
        TableName.MACHINES, table(file, machines, "machine"),
        TableName.SETTINGS, table(file, settings, "name", "value"));
  }

  private static Table table(Path file, List<Table.Row> rows, String... header) {
    return new Table(file.toString(), new Table.Row(0, List.of(header)), rows, Table.TYPED);
  }
}
