package org.cellwright.model.virtual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.cellwright.model.Assessment;
import org.cellwright.model.CellLimits;
import org.cellwright.model.Floor;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.util.Words;

/** The model as it is defined, on names and the plant. Every number a user sees comes from here. */
final class PlainScorer {
  private final Plant plant;
  private final Floor floor;
  private final CellLimits limits;
  private final Goals goals;

  PlainScorer(Plant plant, Floor floor, CellLimits limits, Goals goals) {
    this.plant = plant;
    this.floor = floor;
    this.limits = limits;
    this.goals = goals;
  }

  Assessment assess(VirtualDesign design) {
    Map<String, Double> costs = new LinkedHashMap<>();
    costs.put("intercell", overParts(part -> intercell(part, design)));
    costs.put(
        "fixed",
        design.locations().values().stream()
            .mapToDouble(station -> plant.machine(station.machine()).fixedCost())
            .sum());
    costs.put("operating", overParts(part -> operating(part, design)));
    costs.put("setup", overParts(part -> design.route(part).setupCost()));
    double cost = costs.values().stream().mapToDouble(Double::doubleValue).sum();
    double[] hours = cellHours(design);
    double total = Arrays.stream(hours).sum();
    double gaps = Arrays.stream(hours).map(own -> Math.abs(own - total / hours.length)).sum();
    double imbalance = gaps < 1e-13 * total ? 0 : gaps;
    costs.put("cost", cost);
    costs.put("imbalance", imbalance);
    List<String> violations = violations(design);
    if (imbalance > goals.imbalanceCap()) {
      violations.add(
          "The imbalance is above its cap of " + Words.rounded(goals.imbalanceCap()) + " hours.");
    }
    double objective = goals.cost().deviation(cost) + goals.imbalance().deviation(imbalance);
    return new Assessment(
        objective,
        costs,
        violations,
        objective + goals.cost().weight() * cost + goals.imbalance().weight() * total);
  }

  private double overParts(ToDoubleFunction<Part> cost) {
    return plant.parts().stream().mapToDouble(cost).sum();
  }

  double intercell(Part part, VirtualDesign design) {
    double distance = 0;
    for (int step = 1; step < design.route(part).operations().size(); step++) {
      String from = design.location(part.name(), step - 1);
      String to = design.location(part.name(), step);
      distance +=
          design.station(from).cell() == design.station(to).cell() ? 0 : floor.distance(from, to);
    }
    return part.demand() / part.batchSize() * part.moveCost() * distance;
  }

  double operating(Part part, VirtualDesign design) {
    return design.route(part).operations().stream()
        .mapToDouble(
            operation ->
                hours(part, operation) * plant.machine(operation.machine()).operatingCost())
        .sum();
  }

  double hours(Part part, Operation operation) {
    return plant.settings().hours(part.demand() * operation.time());
  }

  /** The hours of each location that serves an operation. */
  Map<String, Double> loads(VirtualDesign design) {
    Map<String, Double> loads = new HashMap<>();
    for (Part part : plant.parts()) {
      List<Operation> operations = design.route(part).operations();
      for (int step = 0; step < operations.size(); step++) {
        loads.merge(
            design.location(part.name(), step), hours(part, operations.get(step)), Double::sum);
      }
    }
    return loads;
  }

  double[] cellHours(VirtualDesign design) {
    double[] hours = new double[limits.cells()];
    Map<String, Double> loads = loads(design);
    design
        .locations()
        .forEach(
            (location, station) -> hours[station.cell() - 1] += loads.getOrDefault(location, 0.0));
    return hours;
  }

  private List<String> violations(VirtualDesign design) {
    List<String> violations = new ArrayList<>();
    for (Part part : plant.parts()) {
      List<Operation> operations = design.route(part).operations();
      for (int step = 0; step < operations.size(); step++) {
        String location = design.location(part.name(), step);
        String held = design.station(location).machine();
        if (!held.equals(operations.get(step).machine())) {
          violations.add(
              "Operation %s of part %s needs machine %s, but location %s holds %s."
                  .formatted(
                      step + 1, part.name(), operations.get(step).machine(), location, held));
        }
      }
    }
    Map<String, Double> loads = loads(design);
    int[] sizes = new int[limits.cells()];
    design
        .locations()
        .forEach(
            (location, station) -> {
              sizes[station.cell() - 1]++;
              String machine = "Machine " + station.machine() + " at location " + location;
              Double load = loads.get(location);
              double capacity =
                  plant.machine(station.machine()).capacity().orElse(Double.MAX_VALUE);
              if (load == null) {
                violations.add(machine + " serves no operation.");
              } else if (!Assessment.within(load, capacity)) {
                violations.add(
                    machine
                        + " has a load of "
                        + Words.rounded(load)
                        + " hours, but a capacity of "
                        + Words.number(capacity)
                        + ".");
              }
            });
    for (int cell = 0; cell < sizes.length; cell++) {
      limits
          .violation(cell, sizes[cell], "location")
          .ifPresent(fault -> violations.add("Cell " + fault));
    }
    if (!violations.isEmpty() && design.locations().size() == floor.size()) {
      violations.replaceAll(
          fault ->
              fault.contains("needs machine") || fault.contains("a capacity")
                  ? fault + " No location is free."
                  : fault);
    }
    return violations;
  }
}
