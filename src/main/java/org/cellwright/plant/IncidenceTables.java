package org.cellwright.plant;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.io.InputException;
import org.cellwright.io.Lines;
import org.cellwright.io.Place;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** Reads which parts visit which machines, from lists or from a 0/1 matrix. */
final class IncidenceTables {
  private static final int MAX_SIZE = 1_000_000;
  private static final Set<String> VISITS = Set.of("1", "1.0", "x", "X");
  private static final Set<String> BLANKS = Set.of("", "0", "0.0", "-", ".");

  private IncidenceTables() {}

  /** Whether the sizes are followed by lines that start with 1, 2, 3 and so on. */
  static boolean recognises(Lines lines) {
    List<Lines.Line> all = lines.all();
    return all.size() > 1
        && all.get(0).words().size() == 2
        && all.get(0).words().stream().allMatch(Lines::isWhole)
        && IntStream.range(1, all.size())
            .allMatch(i -> all.get(i).words().get(0).equals(String.valueOf(i)));
  }

  /** The numbers of machines and parts, then for each machine its number and its parts. */
  static Map<TableName, Table> fromLists(Lines lines) {
    List<Lines.Line> all = lines.all();
    if (all.isEmpty() || all.get(0).words().size() != 2) {
      throw lines.error(
          all.isEmpty() ? 1 : all.get(0).number(),
          "start with the numbers of machines and of parts.");
    }
    int top = all.get(0).number();
    int machines = lines.numberOf("size", all.get(0).words().get(0), 1, MAX_SIZE, top);
    int parts = lines.numberOf("size", all.get(0).words().get(1), 1, MAX_SIZE, top);
    if (all.size() - 1 != machines) {
      throw lines.error(
          top,
          "%s announced, %s found. Give a line for each, or correct the number."
              .formatted(Words.count(machines, "machine"), all.size() - 1));
    }
    List<Table.Row> visits = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    for (Lines.Line line : all.subList(1, all.size())) {
      int machine = lines.numberOf("machine", line.words().get(0), 1, machines, line.number());
      if (!seen.add(machine)) {
        throw lines.error(line.number(), "machine " + machine + " has two lines. Join them.");
      }
      for (String word : line.words().subList(1, line.words().size())) {
        visits.add(
            new Table.Row(
                line.number(),
                List.of(
                    "P" + lines.numberOf("part", word, 1, parts, line.number()), "M" + machine)));
      }
    }
    return tables(
        lines.file().toString(),
        BenchmarkTables.numbered("M", machines),
        BenchmarkTables.numbered("P", parts),
        visits,
        "part",
        "machine");
  }

  /** Whether, off the first row and column, at least half of what each column holds is marks. */
  static boolean looksLikeMatrix(List<Table.Row> all) {
    List<Table.Row> rows = belowTitles(all);
    int width = width(rows);
    // By column: marks less other values.
    int[] lead = new int[width];
    boolean marked = false;
    for (Table.Row row : rows.subList(1, rows.size())) {
      for (int column = 1; column < Math.min(width, row.cells().size()); column++) {
        String cell = row.cell(column);
        lead[column] += cell.isEmpty() ? 0 : isMark(cell) ? 1 : -1;
        marked |= VISITS.contains(cell);
      }
    }
    return marked && width > 2 && IntStream.of(lead).allMatch(marks -> marks >= 0);
  }

  /** The labels of the columns are the last row of words before the first visit. */
  private static List<Table.Row> belowTitles(List<Table.Row> rows) {
    int labels = 0;
    for (int i = 0;
        i < rows.size() && rows.get(i).cells().stream().noneMatch(VISITS::contains);
        i++) {
      labels =
          rows.get(i).cells().stream().skip(1).filter(cell -> !isMark(cell)).count() > 1
              ? i
              : labels;
    }
    return rows.subList(labels, rows.size());
  }

  /** Without the empty columns at the right. */
  private static int width(List<Table.Row> rows) {
    int width = 0;
    for (Table.Row row : rows) {
      for (int column = width; column < row.cells().size(); column++) {
        width = row.cell(column).isEmpty() ? width : column + 1;
      }
    }
    return width;
  }

  private static boolean isMark(String cell) {
    return VISITS.contains(cell) || BLANKS.contains(cell);
  }

  /** Rows are machines, unless the corner or the labels say that they are parts. */
  static Map<TableName, Table> fromMatrix(String source, List<Table.Row> all, Problems problems) {
    List<Table.Row> rows = belowTitles(all);
    if (rows.isEmpty()) {
      throw new InputException(source + " is empty. Give it a row for each machine.");
    }
    int top = rows.get(0).cells().stream().skip(1).allMatch(IncidenceTables::isMark) ? 0 : 1;
    List<Table.Row> body = rows.subList(top, rows.size());
    int left = body.stream().allMatch(row -> isMark(row.cell(0))) ? 0 : 1;
    int width = width(rows);
    List<String> across =
        top == 0 ? List.of() : IntStream.range(left, width).mapToObj(rows.get(0)::cell).toList();
    List<String> down = left == 0 ? List.of() : body.stream().map(row -> row.cell(0)).toList();
    boolean turned = rowsAreParts(top + left == 2 ? rows.get(0).cell(0) : "", down, across);
    across = top == 0 ? BenchmarkTables.numbered(turned ? "M" : "P", width - left) : across;
    down = left == 0 ? BenchmarkTables.numbered(turned ? "P" : "M", body.size()) : down;
    List<Table.Row> visits = new ArrayList<>();
    for (int i = 0; i < body.size(); i++) {
      for (int j : marked(source, body.get(i), left, problems)) {
        visits.add(new Table.Row(body.get(i).number(), List.of(down.get(i), across.get(j))));
      }
    }
    problems.warn(
        source,
        turned
            ? "this is read as a matrix with a row for each part. If not, write machine in its"
                + " corner."
            : "this is read as a matrix with a row for each machine. If not, write part in its"
                + " corner.");
    return turned
        ? tables(source, across, down, visits, "part", "machine")
        : tables(source, down, across, visits, "machine", "part");
  }

  /** The visits of a row, counted from its column {@code left}. */
  private static List<Integer> marked(String source, Table.Row row, int left, Problems problems) {
    List<Integer> columns = new ArrayList<>();
    for (int column = left; column < row.cells().size(); column++) {
      if (VISITS.contains(row.cell(column))) {
        columns.add(column - left);
      } else if (!BLANKS.contains(row.cell(column))) {
        problems.error(
            new Place(source, row.number()).column(String.valueOf(column + 1)),
            Words.quote(row.cell(column)) + " is not 0 or 1. Mark each visit with 1.");
      }
    }
    return columns;
  }

  private static boolean rowsAreParts(String corner, List<String> down, List<String> across) {
    String folded = Spelling.fold(corner);
    if (folded.startsWith("machine") || folded.startsWith("part") || folded.startsWith("item")) {
      return !folded.startsWith("machine");
    }
    return (!down.isEmpty() && down.stream().allMatch(name -> name.matches("(?i)p(art)? ?\\d+")))
        || (!across.isEmpty()
            && across.stream().allMatch(name -> name.matches("(?i)m(achine)? ?\\d+")));
  }

  private static Map<TableName, Table> tables(
      String source,
      List<String> machines,
      List<String> parts,
      List<Table.Row> visits,
      String... header) {
    return Map.of(
        TableName.ROUTINGS, BenchmarkTables.table(source, visits, header),
        TableName.MACHINES, BenchmarkTables.names(source, "machine", machines),
        TableName.PARTS, BenchmarkTables.names(source, "part", parts),
        TableName.SETTINGS, BenchmarkTables.model(source, "grouping"));
  }
}
