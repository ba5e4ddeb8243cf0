package org.cellwright.plant;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cellwright.io.InputException;
import org.cellwright.io.JobShopFile;
import org.cellwright.io.Lines;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.io.TextFiles;
import org.cellwright.plant.ReadOptions.Format;

/** Tells the format of one of the field's benchmark files, and turns it into a plant's tables. */
final class BenchmarkTables {
  private BenchmarkTables() {}

  /** The tables, or nothing if the file is in no benchmark format. */
  static Optional<Map<TableName, Table>> read(Path file, ReadOptions options) {
    // A comment in another encoding is of no account, and other files are read again as CSV.
    String text = TextFiles.read(file, new Problems());
    Lines lines = new Lines(file, text);
    JobShopFile jobShop = new JobShopFile(file, text);
    Optional<Format> format = options.format().or(() -> recognise(lines, jobShop, options));
    if (format.equals(Optional.of(Format.QAPLIB)) || format.equals(Optional.of(Format.INCIDENCE))) {
      options.refuseInstance(file);
      return Optional.of(
          format.get() == Format.QAPLIB
              ? QaplibTables.read(lines)
              : IncidenceTables.fromLists(lines));
    }
    return format.map(
        any ->
            tables(
                file,
                jobShop.read(options.instance(), options.format().map(Format.TAILLARD::equals))));
  }

  private static Optional<Format> recognise(Lines lines, JobShopFile jobShop, ReadOptions options) {
    if (QaplibTables.recognises(lines)) {
      return Optional.of(Format.QAPLIB);
    }
    if (!IncidenceTables.recognises(lines) || options.namesModel("schedule")) {
      return jobShop.isRecognised() ? Optional.of(Format.JOBSHOP) : Optional.empty();
    }
    boolean jobs =
        !options.namesModel("grouping")
            && reads(() -> jobShop.read(Optional.empty(), Optional.empty()));
    if (jobs && reads(() -> IncidenceTables.fromLists(lines)) && !hasJobShopShape(lines)) {
      throw new InputException(
          lines.file()
              + " could be a job shop or incidence lists. Say which with --format jobshop or"
              + " --format incidence.");
    }
    return Optional.of(jobs ? Format.JOBSHOP : Format.INCIDENCE);
  }

  /** No machine's list would name a part twice. */
  private static boolean hasJobShopShape(Lines lines) {
    return lines.all().stream()
        .skip(1)
        .anyMatch(
            line -> line.words().stream().skip(1).distinct().count() < line.words().size() - 1);
  }

  private static boolean reads(Runnable reader) {
    try {
      reader.run();
      return true;
    } catch (InputException e) {
      return false;
    }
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
    return Map.of(
        TableName.ROUTINGS, table(file, routings, "part", "machine", "time"),
        TableName.MACHINES,
            names(
                file, "machine", instance.machines().stream().map(number -> "M" + number).toList()),
        TableName.SETTINGS, model(file, "schedule"));
  }

  static List<String> numbered(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  static Table names(Object source, String column, List<String> names) {
    return table(
        source, names.stream().map(name -> new Table.Row(1, List.of(name))).toList(), column);
  }

  static Table model(Object source, String name) {
    return table(source, List.of(new Table.Row(1, List.of("model", name))), "name", "value");
  }

  static Table table(Object source, List<Table.Row> rows, String... header) {
    return new Table(source.toString(), new Table.Row(0, List.of(header)), rows, Table.TYPED);
  }
}
