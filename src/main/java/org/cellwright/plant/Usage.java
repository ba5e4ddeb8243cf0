package org.cellwright.plant;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.io.Place;
import org.cellwright.util.Words;

/** What a plant's files filled in, so that nothing which a model ignores goes unmentioned. */
final class Usage {
  private static final Set<Field> ALWAYS_READ = Set.of(Field.MODEL, Field.DECIMAL_MARK);

  private final Map<TableName, String> sources = new EnumMap<>(TableName.class);
  private final Map<TableName, List<Field>> columns = new EnumMap<>(TableName.class);
  private final Set<Field> settings = EnumSet.noneOf(Field.class);

  private final Map<String, Place> unrouted;

  Usage(Sheets sheets, Map<String, Place> unrouted) {
    this.unrouted = unrouted;
    for (TableName table : TableName.values()) {
      Sheet sheet = sheets.sheet(table);
      if (table != TableName.SETTINGS && !sheet.rows().isEmpty()) {
        sources.put(table, sheet.source());
        columns.put(
            table,
            (table == TableName.ROUTINGS ? RoutingQuantities.FIELDS : table.settable())
                .stream().filter(sheet::fills).toList());
      }
    }
    settings.addAll(sheets.settings().given());
    settings.removeAll(ALWAYS_READ);
  }

  List<String> ignoredBy(String model, Set<TableName> tables, Set<Field> fields) {
    List<String> warnings = new ArrayList<>();
    String unused = "the " + model + " model does not use ";
    sources.forEach(
        (table, source) -> {
          List<Field> ignored =
              columns.getOrDefault(table, List.of()).stream()
                  .filter(field -> !fields.contains(field))
                  .toList();
          if (!tables.contains(table)) {
            warnings.add(source + ": " + unused + "this table.");
          } else if (!ignored.isEmpty()) {
            warnings.add(source + ": " + unused + Words.choice(ignored) + ".");
          }
        });
    if (!unrouted.isEmpty()) {
      String fate = fields.contains(Field.PART) ? "still counts as a part" : "is left out";
      warnings.add(
          "%s: there is no routing for %s. Each %s."
              .formatted(
                  unrouted.values().iterator().next().source(),
                  Words.list(unrouted.keySet()),
                  fate));
    }
    List<Field> ignored = settings.stream().filter(field -> !fields.contains(field)).toList();
    if (!ignored.isEmpty()) {
      warnings.add("settings: " + unused + Words.choice(ignored) + ".");
    }
    return warnings;
  }
}
