package org.cellwright.model.reliability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellwright.model.Section;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;

/** A design as tables: what stands in each cell, and what each part's route costs. */
final class Explanation {
  private final Plant plant;
  private final PlainScorer scorer;
  private final CellDesign design;
  private final int cells;

  Explanation(Plant plant, PlainScorer scorer, CellDesign design, int cells) {
    this.plant = plant;
    this.scorer = scorer;
    this.design = design;
    this.cells = cells;
  }

  List<Section> sections() {
    return List.of(cells(), routes());
  }

  private Section cells() {
    Map<Integer, List<String>> machines = new HashMap<>();
    design
        .cells()
        .forEach((name, cell) -> machines.computeIfAbsent(cell, c -> new ArrayList<>()).add(name));
    List<List<Object>> rows = new ArrayList<>();
    for (int cell = 1; cell <= cells; cell++) {
      List<String> names = machines.getOrDefault(cell, List.of());
      rows.add(List.of(cell, names.size(), names));
    }
    return new Section("Cells", List.of("cell", "size", "machines"), rows);
  }

  private Section routes() {
    List<List<Object>> rows = new ArrayList<>();
    for (Part part : plant.parts()) {
      PlainScorer.PartCost cost = scorer.cost(part, design);
      List<String> path = new ArrayList<>();
      Map<Integer, Integer> operations = new TreeMap<>();
      int last = 0;
      for (Operation operation : PlainScorer.route(part, design).operations()) {
        int cell = design.cell(operation.machine());
        operations.merge(cell, 1, Integer::sum);
        if (cell != last) {
          path.add(String.valueOf(cell));
        }
        last = cell;
      }
      int family = Collections.max(operations.entrySet(), Map.Entry.comparingByValue()).getKey();
      rows.add(
          List.of(
              part.name(),
              design.route(part.name()),
              family,
              cost.crossings(),
              cost.intercell(),
              cost.breakdown(),
              cost.repairLabor(),
              String.join(" > ", path)));
    }
    return new Section(
        "Routes",
        List.of(
            "part",
            "route",
            "family",
            "crossings",
            "intercell",
            "breakdown",
            "repair_labor",
            "cells visited"),
        rows);
  }
}
