package org.cellwright.plant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.io.Place;

/** The routings table, gathered into each part's routes with their operations in order. */
final class Routings {
  private static final String ONLY_ROUTE = "1";

  private record Step(double number, Operation operation, Row row) {}

  private final Map<String, Map<String, List<Operation>>> routes = new LinkedHashMap<>();
  private final Map<String, Place> parts = new LinkedHashMap<>();
  private final Map<String, Place> machines = new LinkedHashMap<>();

  final RoutingQuantities quantities;

  Routings(Sheets sheets) {
    quantities = new RoutingQuantities(sheets.sheet(TableName.ROUTINGS));
    Map<String, Map<String, List<Step>>> steps = new LinkedHashMap<>();
    for (Row row : sheets.rows(TableName.ROUTINGS)) {
      quantities.add(row);
      Place place = row.place();
      Operation operation =
          new Operation(
              row.text(Field.MACHINE), row.optional(Field.TIME).orElse(Double.NaN), place);
      parts.putIfAbsent(row.text(Field.PART), place);
      machines.putIfAbsent(operation.machine(), place);
      steps
          .computeIfAbsent(row.text(Field.PART), part -> new LinkedHashMap<>())
          .computeIfAbsent(row.text(Field.ROUTE), route -> new ArrayList<>())
          .add(new Step(row.optional(Field.STEP).orElse(Double.NaN), operation, row));
    }
    steps.forEach((part, byRoute) -> routes.put(part, order(part, byRoute)));
    Sheet sheet = sheets.sheet(TableName.ROUTINGS);
    if (sheet.rows().isEmpty() && sheets.sheet(TableName.FLOWS).rows().isEmpty()) {
      sheets.problems().error(sheet.source(), "there are no rows. Add one for each operation.");
    }
  }

  private static Map<String, List<Operation>> order(String part, Map<String, List<Step>> byRoute) {
    Map<String, List<Operation>> ordered = new LinkedHashMap<>();
    byRoute.forEach(
        (route, steps) -> {
          if (route.isEmpty() && byRoute.size() > 1) {
            steps
                .get(0)
                .row()
                .error(Field.ROUTE, "other rows of " + part + " name a route. Fill this one in.");
          }
          if (steps.stream().anyMatch(step -> step.row().has(Field.STEP))) {
            sort(part, steps);
          }
          ordered.put(
              route.isEmpty() ? ONLY_ROUTE : route, steps.stream().map(Step::operation).toList());
        });
    return ordered;
  }

  private static void sort(String part, List<Step> steps) {
    steps.sort(Comparator.comparingDouble(Step::number));
    for (int i = 0; i < steps.size(); i++) {
      Row row = steps.get(i).row();
      if (!row.has(Field.STEP)) {
        row.error(Field.STEP, "other rows of this route have a step. Fill this one in.");
      } else if (i > 0 && steps.get(i).number() == steps.get(i - 1).number()) {
        row.error(
            Field.STEP,
            "step %s of %s is also in row %s. Renumber it, or name its route if it is another."
                .formatted(row.text(Field.STEP), part, steps.get(i - 1).row().place().row()));
      }
    }
  }

  /** A part's routes by name, in the order they first appear. */
  Map<String, List<Operation>> routes(String part) {
    return routes.getOrDefault(part, Map.of());
  }

  /** Each part, and where it first appears. */
  Map<String, Place> parts() {
    return parts;
  }

  /** Each machine, and where it first appears. */
  Map<String, Place> machines() {
    return machines;
  }
}
