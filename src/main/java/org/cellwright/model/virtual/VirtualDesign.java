package org.cellwright.model.virtual;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.model.Names;
import org.cellwright.plant.Part;
import org.cellwright.plant.Route;

/**
 * A design of the virtual model.
 *
 * @param routes each part's route
 * @param locations what stands at each location in use
 * @param operations for each part, the location of each operation of its route
 */
public record VirtualDesign(
    Map<String, String> routes,
    Map<String, Station> locations,
    Map<String, List<String>> operations) {
  /** A machine type, and its cell from 1. */
  public record Station(String machine, int cell) {}

  /** Copies the maps, keeping their order. */
  public VirtualDesign {
    routes = Collections.unmodifiableMap(new LinkedHashMap<>(routes));
    locations = Collections.unmodifiableMap(new LinkedHashMap<>(locations));
    Map<String, List<String>> copied = new LinkedHashMap<>();
    operations.forEach((part, steps) -> copied.put(part, List.copyOf(steps)));
    operations = Collections.unmodifiableMap(copied);
  }

  /** A part's chosen route. */
  public Route route(Part part) {
    return part.route(Names.find(routes, part.name())).orElseThrow();
  }

  /** Where one of a part's operations is done; {@code step} counts from 0. */
  public String location(String part, int step) {
    return Names.find(operations, part).get(step);
  }

  /** What stands at a location in use. */
  public Station station(String location) {
    return Names.find(locations, location);
  }
}
