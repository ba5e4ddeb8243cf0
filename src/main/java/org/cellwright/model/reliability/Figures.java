package org.cellwright.model.reliability;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cellwright.model.Figure;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.util.Words;

/** Pictures of a design: the part-machine matrix, and the cells with the trips between them. */
final class Figures {
  private Figures() {}

  static List<Figure> of(Plant plant, CellDesign design) {
    Map<Figure.Member, List<String>> visits = new LinkedHashMap<>();
    List<Figure.Flow> flows = new ArrayList<>();
    for (Part part : plant.parts()) {
      List<String> machines =
          PlainScorer.route(part, design).operations().stream().map(Operation::machine).toList();
      visits.put(
          new Figure.Member(part.name(), Figure.family(machines.stream().map(design::cell))),
          machines);
      Figure.moves(
              machines.stream().map(machine -> "Cell " + design.cell(machine)).toList(),
              part.demand() / part.batchSize())
          .forEach(flows::add);
    }
    Map<Integer, Long> sizes =
        design.cells().values().stream()
            .collect(Collectors.groupingBy(cell -> cell, TreeMap::new, Collectors.counting()));
    List<Figure.Spot> spots = new ArrayList<>();
    sizes.forEach(
        (cell, size) -> {
          double angle = 2 * Math.PI * spots.size() / sizes.size();
          spots.add(
              new Figure.Spot(
                  "Cell " + cell,
                  "Cell " + cell,
                  Words.count(size, "machine"),
                  cell,
                  -2 * Math.cos(angle),
                  Math.sin(angle)));
        });
    return List.of(
        new Figure.Matrix("Parts and machines", Figure.members(design.cells()), visits),
        new Figure.Plan(
            "Cells and flows", "A line's width shows the trips between two cells.", spots, flows));
  }
}
