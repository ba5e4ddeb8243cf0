package org.cellwright.model.virtual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.cellwright.io.Json;
import org.cellwright.model.Figure;
import org.cellwright.model.Floor;
import org.cellwright.model.Names;
import org.cellwright.model.Section;
import org.cellwright.model.Sketch;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/** A design as tables: what stands where, each cell's hours, each part's way, and the goals. */
final class Explanation {
  private final Plant plant;
  private final PlainScorer scorer;
  private final Goals goals;
  private final VirtualDesign design;

  Explanation(Plant plant, PlainScorer scorer, Goals goals, VirtualDesign design) {
    this.plant = plant;
    this.scorer = scorer;
    this.goals = goals;
    this.design = design;
  }

  List<Section> sections() {
    return List.of(cells(), machines(), routes(), goals());
  }

  /** The aspiration level that each goal is nearest to. */
  Map<String, Object> levels() {
    Map<String, Double> costs = scorer.assess(design).costs();
    return Json.object(
        "cost",
        goals.cost().nearest(Names.find(costs, "cost")),
        "imbalance",
        goals.imbalance().nearest(Names.find(costs, "imbalance")));
  }

  private Section cells() {
    double[] hours = scorer.cellHours(design);
    double mean = Arrays.stream(hours).average().orElseThrow();
    List<List<Object>> rows = new ArrayList<>();
    for (int i = 0; i < hours.length; i++) {
      int cell = i + 1;
      List<String> locations =
          design.locations().keySet().stream()
              .filter(name -> design.station(name).cell() == cell)
              .toList();
      rows.add(
          List.of(
              cell,
              hours[i],
              Math.abs(hours[i] - mean) < 1e-9 * mean ? 0 : hours[i] - mean,
              locations));
    }
    return new Section("Cells", List.of("cell", "hours", "above the mean", "locations"), rows);
  }

  private Section machines() {
    Map<String, Double> loads = scorer.loads(design);
    List<List<Object>> rows = new ArrayList<>();
    design
        .locations()
        .forEach(
            (location, station) -> {
              OptionalDouble capacity = plant.machine(station.machine()).capacity();
              rows.add(
                  List.of(
                      location,
                      station.machine(),
                      station.cell(),
                      loads.getOrDefault(location, 0.0),
                      capacity.isPresent() ? capacity.getAsDouble() : "any"));
            });
    return new Section(
        "Machines", List.of("location", "machine", "cell", "hours", "capacity"), rows);
  }

  private Section routes() {
    List<List<Object>> rows = new ArrayList<>();
    for (Part part : plant.parts()) {
      Route route = design.route(part);
      rows.add(
          List.of(
              part.name(),
              route.name(),
              scorer.intercell(part, design),
              scorer.operating(part, design),
              route.setupCost(),
              String.join(" > ", Names.find(design.operations(), part.name()))));
    }
    return new Section(
        "Routes",
        List.of("part", "route", "intercell", "operating", "setup", "locations visited"),
        rows);
  }

  private Section goals() {
    Map<String, Double> costs = scorer.assess(design).costs();
    return new Section(
        "Goals",
        List.of("goal", "value", "nearest level", "weight", "weighted deviation"),
        List.of(goal("cost", goals.cost(), costs), goal("imbalance", goals.imbalance(), costs)));
  }

  private static List<Object> goal(String name, Goals.Aim aim, Map<String, Double> costs) {
    double value = Names.find(costs, name);
    return List.of(name, value, aim.nearest(value), aim.weight(), aim.deviation(value));
  }

  Figure floor(Floor floor) {
    Map<String, Figure.Member> held = new HashMap<>();
    design
        .locations()
        .forEach(
            (location, station) ->
                held.put(location, new Figure.Member(station.machine(), station.cell())));
    return new Sketch(floor)
        .plan(
            held,
            "the trips between two machines",
            plant.parts().stream()
                .flatMap(
                    part ->
                        Figure.moves(
                            Names.find(design.operations(), part.name()),
                            part.demand() / part.batchSize()))
                .toList());
  }
}
