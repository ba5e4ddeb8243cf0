package org.cellwright.plant;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.cellwright.io.Place;
import org.cellwright.io.Problems;
import org.cellwright.io.Table;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** Matches a table's header to its fields, and speaks up about what it cannot match. */
final class Columns {
  /** What planning systems call the columns, folded. A column's own name comes first. */
  private static final Map<Field, Set<String>> ALIASES =
      Map.of(
          Field.PART,
          Set.of(
              "item",
              "itemnumber",
              "itemno",
              "partnumber",
              "partno",
              "partid",
              "itemid",
              "itemcode"),
          Field.MACHINE,
          Set.of("workcenter", "workcentre", "machineid", "machineno", "resource"),
          Field.ROUTE,
          Set.of("routing", "routeno", "alternative"),
          Field.STEP,
          Set.of("operation", "operationnumber", "operationno", "opno", "sequence", "seq", "op"),
          Field.TIME,
          Set.of("runtime", "processingtime", "cycletime"),
          Field.DEMAND,
          Set.of("quantity", "qty", "volume"),
          Field.BATCH_SIZE,
          Set.of("lotsize"),
          Field.NAME,
          Set.of("setting"));

  private final TableName name;

  /** The headers that the user has named. */
  private final Map<Field, String> chosen = new EnumMap<>(Field.class);

  Columns(TableName name, Map<String, String> headers) {
    this.name = name;
    headers.forEach(
        (key, header) ->
            field(name, key).ifPresent(field -> chosen.put(field, Spelling.fold(header))));
  }

  /** The column of a table that the key of a {@code --column} option names. */
  static Optional<Field> field(TableName name, String key) {
    String folded = Spelling.fold(key);
    return name.columns().stream()
        .filter(
            field ->
                folded.equals(
                    Spelling.fold(key.contains(".") ? name + "." + field : field.toString())))
        .findFirst();
  }

  /** How much a row looks like a table's header. */
  int fit(List<String> cells) {
    int fit = 0;
    for (Field field : name.columns()) {
      if (!find(field, cells).isEmpty()) {
        fit += name.required().contains(field) ? 100 : 1;
      }
    }
    return fit;
  }

  boolean isComplete(List<String> cells) {
    return name.required().stream().noneMatch(field -> find(field, cells).isEmpty());
  }

  /** The position of each field that the table has. */
  Map<Field, Integer> match(Table table, Problems problems) {
    List<String> header = table.header().cells();
    Place place = table.place(table.header());
    Map<Field, Integer> columns = new EnumMap<>(Field.class);
    for (Field field : name.columns()) {
      List<Integer> found = find(field, header);
      if (found.size() > 1) {
        List<String> names = found.stream().map(i -> Words.quote(header.get(i))).toList();
        problems.error(
            place, "the columns %s each give %s. Keep one.".formatted(Words.list(names), field));
      }
      found.stream().findFirst().ifPresent(column -> columns.put(field, column));
    }
    List<String> absent =
        name.columns().stream().filter(f -> !columns.containsKey(f)).map(Field::toString).toList();
    for (int column = 0; column < header.size(); column++) {
      if (!columns.containsValue(column) && !header.get(column).isEmpty()) {
        unknown(header.get(column), absent, place, problems);
      }
    }
    for (Field field : name.required()) {
      if (!columns.containsKey(field) && (place.row() > 0 || !table.rows().isEmpty())) {
        problems.error(
            place,
            "there is no column %s. The %s table needs a header row with %s. If it has another name, pass --column %s=NAME."
                .formatted(field, name, Words.list(name.required()), field));
      }
    }
    return columns;
  }

  private List<Integer> find(Field field, List<String> header) {
    List<Integer> named =
        chosen.containsKey(field) ? positions(header, Set.of(chosen.get(field))) : List.of();
    if (!named.isEmpty()) {
      return named;
    }
    List<String> free =
        header.stream().map(cell -> chosen.containsValue(Spelling.fold(cell)) ? "" : cell).toList();
    List<Integer> own = positions(free, Set.of(Spelling.fold(field.toString())));
    return own.isEmpty() ? positions(free, ALIASES.getOrDefault(field, Set.of())) : own;
  }

  private static List<Integer> positions(List<String> header, Set<String> names) {
    return IntStream.range(0, header.size())
        .filter(column -> names.contains(Spelling.fold(header.get(column))))
        .boxed()
        .toList();
  }

  /** One slip from a long name is surely a mistake; short names are near many honest words. */
  private void unknown(String column, List<String> absent, Place place, Problems problems) {
    String quoted = Words.quote(column);
    Optional<String> near = Spelling.nearest(column, absent);
    if (near.isPresent() && near.get().length() > 5 && Spelling.slips(column, near.get()) == 1) {
      problems.error(
          place, "the column %s is not known. Did you mean %s?".formatted(quoted, near.get()));
      return;
    }
    String folded = Spelling.fold(column);
    String advice =
        near.or(
                () ->
                    absent.stream()
                        .filter(known -> known.length() > 3)
                        .filter(known -> folded.startsWith(Spelling.fold(known)))
                        .findFirst())
            .map(known -> " Did you mean " + known + "?")
            .or(() -> home(column))
            .orElse("");
    problems.warn(place, "the column " + quoted + " is not used." + advice);
  }

  /** Where a column belongs that stands in the wrong table. */
  private Optional<String> home(String column) {
    for (TableName other : List.of(TableName.PARTS, TableName.ROUTES, TableName.MACHINES)) {
      for (Field field : other.settable()) {
        if (other != name && !find(field, List.of(column)).isEmpty()) {
          return Optional.of(" Put %s in the %s table.".formatted(field, other));
        }
      }
    }
    return Optional.empty();
  }
}
