package org.cellwright.model.reliability;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cellwright.model.Names;

/**
 * A design of the reliability model.
 *
 * @param routes the name of each part's route
 * @param cells each machine's cell, from 1
 */
public record CellDesign(Map<String, String> routes, Map<String, Integer> cells) {
  /** Copies the maps, keeping their order. */
  public CellDesign {
    routes = Collections.unmodifiableMap(new LinkedHashMap<>(routes));
    cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
  }

  /** A part's route. */
  public String route(String part) {
    return Names.find(routes, part);
  }

  /** A machine's cell, from 1. */
  public int cell(String machine) {
    return Names.find(cells, machine);
  }
}
