package org.cellwright.model.virtual;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cellwright.io.InputException;
import org.cellwright.io.Problems;
import org.cellwright.model.Assessment;
import org.cellwright.model.CellLimits;
import org.cellwright.model.Floor;
import org.cellwright.model.Names;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;
import org.cellwright.util.Words;

/** Refuses a plant that plainly has no feasible design, with the arithmetic. */
final class RoomCheck {
  private RoomCheck() {}

  static void refuseImpossible(Plant plant, Floor floor, CellLimits limits, PlainScorer scorer) {
    Problems problems = new Problems();
    Map<String, Double> leastHours = new HashMap<>();
    long mostOperations = 0;
    for (Part part : plant.parts()) {
      List<Route> usable =
          part.routes().stream()
              .filter(route -> tooLong(plant, part, route, scorer).isEmpty())
              .toList();
      if (usable.isEmpty()) {
        Operation operation = tooLong(plant, part, part.routes().get(0), scorer).orElseThrow();
        problems.error(
            operation.place(),
            "part %s takes %s hours on %s, whose capacity is %s, and has no route that fits. An operation is not split, so raise the capacity."
                .formatted(
                    part.name(),
                    Words.rounded(scorer.hours(part, operation)),
                    operation.machine(),
                    Words.number(plant.machine(operation.machine()).capacity().orElseThrow())));
      } else {
        unavoidable(part, usable, scorer)
            .forEach((machine, hours) -> leastHours.merge(machine, hours, Double::sum));
        mostOperations +=
            usable.stream().mapToInt(route -> route.operations().size()).max().orElseThrow();
      }
    }
    problems.check();
    checkLocations(plant, floor, limits, leastHours);
    if (limits.least() > Math.min(floor.size(), mostOperations)) {
      throw new InputException(
          "%s: the cells need at least %s in use, but there are %s and at most %s to serve. Lower cells or min_cell_size."
              .formatted(
                  plant.source(),
                  Words.count(limits.least(), "location"),
                  floor.size(),
                  Words.count(mostOperations, "operation")));
    }
  }

  private static Optional<Operation> tooLong(
      Plant plant, Part part, Route route, PlainScorer scorer) {
    return route.operations().stream()
        .filter(
            operation ->
                !Assessment.within(
                    scorer.hours(part, operation),
                    plant.machine(operation.machine()).capacity().orElse(Double.MAX_VALUE)))
        .findFirst();
  }

  /** The machine types that every route visits, each with its least hours. */
  private static Map<String, Double> unavoidable(
      Part part, List<Route> routes, PlainScorer scorer) {
    List<Map<String, Double>> byRoute =
        routes.stream()
            .map(
                route ->
                    route.operations().stream()
                        .collect(
                            Collectors.groupingBy(
                                Operation::machine,
                                Collectors.summingDouble(
                                    operation -> scorer.hours(part, operation)))))
            .toList();
    Map<String, Double> least = new HashMap<>(byRoute.get(0));
    for (Map<String, Double> own : byRoute) {
      least.keySet().retainAll(own.keySet());
      least.replaceAll((machine, hours) -> Math.min(hours, Names.find(own, machine)));
    }
    return least;
  }

  private static void checkLocations(
      Plant plant, Floor floor, CellLimits limits, Map<String, Double> leastHours) {
    List<String> needs = new ArrayList<>();
    long needed = 0;
    for (Machine machine : plant.machines()) {
      Double hours = leastHours.get(machine.name());
      if (hours != null) {
        long copies =
            hours == 0
                ? 1
                : (long)
                    Math.ceil(
                        hours / (machine.capacity().orElse(hours) * (1 + Assessment.TOLERANCE)));
        needs.add(copies + " for " + machine.name());
        needed += copies;
      }
    }
    String need =
        "%s: on any routes, the loads and capacities need at least %s (%s)"
            .formatted(plant.source(), Words.count(needed, "location"), Words.list(needs));
    if (needed > floor.size()) {
      throw new InputException(
          need + ", but there are " + floor.size() + ". Add locations, or raise capacity.");
    }
    if (Math.max(1, needed) > limits.most()) {
      throw new InputException(
          need
              + ", but the cells hold "
              + limits.most()
              + ". Raise cells, max_cell_size or capacity.");
    }
  }
}
