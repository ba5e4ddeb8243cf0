package org.cellwright.plant;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.cellwright.io.CsvTables;
import org.cellwright.io.DesignTable;
import org.cellwright.io.InputException;
import org.cellwright.io.JsonTables;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.io.Workbooks;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** Finds a plant's tables in a folder, a workbook, a JSON file or a lone CSV file. */
final class PlantFiles {
  private static final Set<String> CSV = Set.of("csv", "tsv");
  private static final Set<String> WORKBOOKS = Set.of("xlsx", "xlsm");
  private static final Set<String> OTHER_WORKBOOKS = Set.of("xls", "xlsb", "ods", "numbers");
  private static final List<String> NAMES =
      Arrays.stream(TableName.values()).map(TableName::toString).toList();

  private final Map<TableName, Table> tables = new EnumMap<>(TableName.class);
  private final ReadOptions options;
  private final Problems problems;

  private PlantFiles(ReadOptions options, Problems problems) {
    this.options = options;
    this.problems = problems;
  }

  static Map<TableName, Table> read(Path path, ReadOptions options, Problems problems) {
    String extension = extension(path);
    boolean tabular =
        Files.isDirectory(path)
            || extension.equals("json")
            || Stream.of(CSV, WORKBOOKS, OTHER_WORKBOOKS)
                .anyMatch(kind -> kind.contains(extension));
    boolean plain =
        tabular
            && options.format().orElse(ReadOptions.Format.INCIDENCE)
                == ReadOptions.Format.INCIDENCE;
    Optional<Map<TableName, Table>> benchmark =
        plain ? Optional.empty() : BenchmarkTables.read(path, options);
    if (benchmark.isPresent()) {
      return benchmark.get();
    }
    options.refuseInstance(path);
    PlantFiles files = new PlantFiles(options, problems);
    files.readTables(path);
    if (!files.tables.containsKey(TableName.ROUTINGS)
        && !files.tables.containsKey(TableName.FLOWS)) {
      problems.warnings().forEach(problems::error);
      problems.error(
          path, "there is no routings table. A plant needs one, with columns part and machine.");
    }
    problems.check();
    return files.tables;
  }

  private void readTables(Path path) {
    if (!Files.exists(path)) {
      throw InputException.reading(path, new NoSuchFileException(path.toString()));
    } else if (Files.isDirectory(path)) {
      readFolder(path);
    } else if (extension(path).equals("json")) {
      JsonTables.read(path, name -> table(path.toString(), name).isPresent(), problems)
          .forEach((name, table) -> add(TableName.of(name).orElseThrow(), table));
    } else if (WORKBOOKS.contains(extension(path))) {
      readWorkbook(path);
    } else if (OTHER_WORKBOOKS.contains(extension(path))) {
      throw new InputException(path + " is a kind of workbook that is not read. Save it as .xlsx.");
    } else {
      // Where no row is a header of routings, the delimiter is the one that gives most columns.
      ToIntFunction<List<String>> fit = fit(TableName.ROUTINGS);
      addAlone(
          CsvTables.readAll(
              path,
              cells -> 1000 * fit.applyAsInt(cells) + Math.min(999, cells.size()),
              options.encoding(),
              problems));
      warnOfNeighbours(path);
    }
  }

  private ToIntFunction<List<String>> fit(TableName name) {
    return new Columns(name, options.columns())::fit;
  }

  private void readFolder(Path folder) {
    for (Path file : list(folder)) {
      if (CSV.contains(extension(file)) && !stem(file).startsWith(DesignTable.PREFIX)) {
        table(file.toString(), stem(file))
            .ifPresent(
                name -> add(name, CsvTables.read(file, fit(name), options.encoding(), problems)));
      } else if (TableName.of(stem(file)).isPresent()) {
        problems.warn(
            file,
            "this is not used. Save it as "
                + stem(file)
                + ".csv, or name the file itself as the plant.");
      }
    }
  }

  /** If no sheet is named routings, it is the only sheet, or the only other with their header. */
  private void readWorkbook(Path file) {
    Map<String, Table> sheets = new LinkedHashMap<>(Workbooks.read(file));
    if (sheets.keySet().stream()
        .noneMatch(name -> TableName.of(name).equals(Optional.of(TableName.ROUTINGS)))) {
      List<String> others =
          sheets.keySet().stream()
              .filter(name -> TableName.of(name).isEmpty())
              .filter(
                  name ->
                      sheets.size() == 1
                          || asRoutings(Objects.requireNonNull(sheets.get(name))).isPresent())
              .toList();
      if (others.size() == 1) {
        addAlone(Objects.requireNonNull(sheets.remove(others.get(0))));
      }
    }
    sheets.forEach(
        (name, sheet) ->
            table(file.toString(), name)
                .ifPresent(table -> add(table, sheet.belowHeader(fit(table)))));
  }

  private Optional<Table> asRoutings(Table whole) {
    return Optional.of(whole.belowHeader(fit(TableName.ROUTINGS)))
        .filter(
            table ->
                new Columns(TableName.ROUTINGS, options.columns())
                    .isComplete(table.header().cells()));
  }

  /** A table without the header of routings may be a 0/1 matrix. */
  private void addAlone(Table whole) {
    Optional<Table> routings = options.format().isPresent() ? Optional.empty() : asRoutings(whole);
    if (routings.isEmpty()
        && (options.format().isPresent() || IncidenceTables.looksLikeMatrix(whole.all()))) {
      tables.putAll(IncidenceTables.fromMatrix(whole.source(), whole.all(), problems));
    } else {
      add(TableName.ROUTINGS, routings.orElseGet(() -> whole.belowHeader(fit(TableName.ROUTINGS))));
    }
  }

  private void add(TableName name, Table table) {
    Table earlier = tables.put(name, table);
    if (earlier != null) {
      problems.error(
          table.source(), "%s is the %s table too. Keep one.".formatted(earlier.source(), name));
    }
  }

  private Optional<TableName> table(String where, String name) {
    Optional<TableName> table = TableName.of(name);
    if (table.isEmpty()) {
      String advice = Spelling.suggest(name, NAMES, "docs/plants.md lists the tables.");
      problems.warn(where, Words.quote(name) + " is not a table, so is not used. " + advice);
    }
    return table;
  }

  /** Someone who names routings.csv inside a plant's folder probably expects the rest to count. */
  private void warnOfNeighbours(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    if (TableName.of(stem(file)).isEmpty() || !Files.isReadable(folder)) {
      return;
    }
    List<Path> others =
        list(folder).stream()
            .filter(other -> CSV.contains(extension(other)) && !stem(other).equals(stem(file)))
            .filter(other -> TableName.of(stem(other)).isPresent())
            .map(Path::getFileName)
            .toList();
    if (!others.isEmpty()) {
      problems.warn(
          file, "this is read alone. Name its folder to use " + Words.list(others) + " too.");
    }
  }

  /** The files, but for hidden ones and the lock files of spreadsheets. */
  private static List<Path> list(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(Files::isRegularFile)
          .filter(file -> !String.valueOf(file.getFileName()).matches("[.~].*"))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw InputException.reading(folder, e);
    }
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
  }

  private static String extension(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
  }
}
