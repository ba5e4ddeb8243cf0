package org.cellwright.plant;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cellwright.io.CsvTables;
import org.cellwright.io.InputException;
import org.cellwright.io.JsonTables;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** Finds a plant's tables in a folder, a JSON file or a lone CSV file. */
final class PlantFiles {
  private static final Set<String> CSV = Set.of("csv", "tsv");
  private static final Set<String> WORKBOOKS = Set.of("xlsx", "xlsm", "xls", "ods");
  private static final List<String> NAMES =
      Arrays.stream(TableName.values()).map(TableName::toString).toList();

  private final Map<TableName, Table> tables = new EnumMap<>(TableName.class);
  private final Problems problems;

  private PlantFiles(Problems problems) {
    this.problems = problems;
  }

  static Map<TableName, Table> read(Path path, ReadOptions options, Problems problems) {
    String extension = extension(path);
    boolean plain =
        Files.isDirectory(path)
            || CSV.contains(extension)
            || WORKBOOKS.contains(extension)
            || extension.equals("json");
    boolean matrix = CSV.contains(extension) && options.format().equals(Optional.of(ReadOptions.Format.INCIDENCE));
Optional<Map<TableName, Table>> benchmark = matrix || (plain && options.format().isEmpty()) ? Optional.empty() : BenchmarkTables.read(path, options);
if (benchmark.isPresent()) { return benchmark.get(); }
options.refuseInstance(path);
return matrix ? IncidenceTables.fromMatrix(path.toString(), CsvTables.grid(path, problems), problems) : readTables(path, problems);
}

private static Map<TableName, Table> readTables(Path path, Problems problems) {
    PlantFiles files = new PlantFiles(problems);
    if (!Files.exists(path)) {
      throw InputException.reading(path, new NoSuchFileException(path.toString()));
    } else if (Files.isDirectory(path)) {
      files.readFolder(path);
    } else if (extension(path).equals("json")) {
      files.readJson(path);
    } else if (WORKBOOKS.contains(extension(path))) {
      throw new InputException(path + " is a workbook. Save each sheet as CSV, in one folder.");
    } else {
      files.readAlone(path);
      files.warnOfNeighbours(path);
    }
    if (!files.tables.containsKey(TableName.ROUTINGS) && !files.tables.containsKey(TableName.FLOWS)) {
      problems.warnings().forEach(problems::error);
      problems.error(
          path, "there is no routings table. A plant needs one, with columns part and machine.");
    }
    problems.check();
    return files.tables;
  }

  private void readFolder(Path folder) {
    for (Path file : list(folder)) {
      if (CSV.contains(extension(file))) {
        table(file.toString(), stem(file)).ifPresent(name -> readCsv(name, file));
      } else if (TableName.of(stem(file)).isPresent()) {
        problems.warn(file, "this is not used. Save it as " + stem(file) + ".csv.");
      }
    }
  }

  /** A file without the header of routings may be a 0/1 matrix. */
private void readAlone(Path file) {
Table table = CsvTables.read(file, cells -> Columns.fit(TableName.ROUTINGS, cells), problems);
List<Table.Row> grid = Columns.isComplete(TableName.ROUTINGS, table.header().cells()) ? List.of() : CsvTables.grid(file, problems);
tables.putAll(IncidenceTables.looksLikeMatrix(grid) ? IncidenceTables.fromMatrix(file.toString(), grid, problems) : Map.of(TableName.ROUTINGS, table));
}

private void readJson(Path file) {
    JsonTables.read(file, name -> table(file.toString(), name).isPresent(), problems)
        .forEach((name, table) -> add(TableName.of(name).orElseThrow(), table));
  }

  private void readCsv(TableName name, Path file) {
    add(name, CsvTables.read(file, cells -> Columns.fit(name, cells), problems));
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
