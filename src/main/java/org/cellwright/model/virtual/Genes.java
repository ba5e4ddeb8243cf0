package org.cellwright.model.virtual;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.cellwright.batch.GeneLayout;
import org.cellwright.batch.GeneLayout.Gene;
import org.cellwright.model.Floor;
import org.cellwright.model.virtual.VirtualDesign.Station;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/** Converts one plant's designs to and from genes. */
final class Genes {
  /** Version 1: a route for each part, a cell for each location, a location for each step. */
  private static final int LAYOUT_VERSION = 1;

  private final Plant plant;
  private final List<String> locations;
  private final Floor floor;
  private final VirtualProblem p;
  private final GeneLayout layout;

  Genes(Plant plant, Floor floor, VirtualProblem problem) {
    this.plant = plant;
    this.floor = floor;
    this.locations = floor.names();
    this.p = problem;
    List<Gene> genes = new ArrayList<>();
    plant
        .parts()
        .forEach(part -> genes.add(new Gene("route of " + part.name(), part.routes().size())));
    locations.forEach(location -> genes.add(new Gene("cell of " + location, p.cells)));
    for (int part = 0; part < p.parts; part++) {
      for (int step = 1; step <= p.firstStep[part + 1] - p.firstStep[part]; step++) {
        genes.add(
            new Gene(
                "location of step " + step + " of " + plant.parts().get(part).name(), p.locations));
      }
    }
    this.layout = new GeneLayout(LAYOUT_VERSION, genes);
  }

  GeneLayout layout() {
    return layout;
  }

  /** A location that is sent several machine types holds the first of them in the plant's order. */
  VirtualDesign decode(int[] genes) {
    Map<String, String> routes = new LinkedHashMap<>();
    Map<String, List<String>> operations = new LinkedHashMap<>();
    Map<Integer, Integer> types = new TreeMap<>();
    for (int i = 0; i < p.parts; i++) {
      Part part = plant.parts().get(i);
      int route = p.firstRoute[i] + genes[i];
      List<String> steps = new ArrayList<>();
      for (int op = p.firstOp[route]; op < p.firstOp[route + 1]; op++) {
        steps.add(locations.get(genes[p.opGene(op)]));
        types.merge(genes[p.opGene(op)], p.opMachine[op], Math::min);
      }
      routes.put(part.name(), part.routes().get(genes[i]).name());
      operations.put(part.name(), steps);
    }
    Map<String, Station> stations = new LinkedHashMap<>();
    types.forEach(
        (location, type) ->
            stations.put(
                locations.get(location),
                new Station(plant.machines().get(type).name(), genes[p.cellGene(location)] + 1)));
    return new VirtualDesign(routes, stations, operations);
  }

  int[] encode(VirtualDesign design) {
    int[] genes = new int[layout.length()];
    design
        .locations()
        .forEach((name, station) -> genes[p.cellGene(floor.index(name))] = station.cell() - 1);
    for (int i = 0; i < p.parts; i++) {
      Part part = plant.parts().get(i);
      Route route = design.route(part);
      genes[i] = part.routes().indexOf(route);
      for (int step = 0; step < route.operations().size(); step++) {
        genes[p.stepGene(p.firstStep[i] + step)] = floor.index(design.location(part.name(), step));
      }
    }
    return genes;
  }
}
