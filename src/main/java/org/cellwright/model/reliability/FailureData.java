package org.cellwright.model.reliability;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cellwright.io.Problems;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;
import org.cellwright.util.Words;

/** Looks for gaps in what a plant says about failures. */
final class FailureData {
  private FailureData() {}

  /** Times matter only on machines that fail, and there they must be given. */
  static void requireTimes(Plant plant) {
    Problems problems = new Problems();
    for (Part part : plant.parts()) {
      for (Route route : part.routes()) {
        for (Operation operation : route.operations()) {
          if (!operation.hasTime() && plant.machine(operation.machine()).mtbf().isPresent()) {
            problems.error(
                operation.place().column("time"),
                "the time is missing, and the failures of %s depend on it. Fill it in."
                    .formatted(operation.machine()));
          }
        }
      }
    }
    problems.check();
  }

  /** Half-given data makes a cost come out as 0, which is easy to take for good news. */
  static List<String> warnings(Plant plant) {
    List<String> warnings = new ArrayList<>();
    List<String> neverFail =
        names(plant, m -> m.mtbf().isEmpty() && (m.breakdownCost() > 0 || m.mttr() > 0));
    if (!neverFail.isEmpty()) {
      warnings.add(
          "there is no mtbf for %s, so their breakdown_cost and mttr count for nothing."
              .formatted(Words.list(neverFail)));
    }
    boolean repairs = !names(plant, m -> m.mtbf().isPresent() && m.mttr() > 0).isEmpty();
    if (repairs && plant.settings().optional(Field.LABOR_COST).isEmpty()) {
      warnings.add("the labor_cost setting is not given, so repair time costs nothing.");
    }
    return warnings;
  }

  private static List<String> names(Plant plant, Predicate<Machine> which) {
    return plant.machines().stream().filter(which).map(Machine::name).toList();
  }
}
