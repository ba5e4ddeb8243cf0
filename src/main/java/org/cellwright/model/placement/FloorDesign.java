package org.cellwright.model.placement;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cellwright.model.Names;

/**
 * A design of the placement model.
 *
 * @param locations each machine's location
 */
public record FloorDesign(Map<String, String> locations) {
  /** Copies the map, keeping its order. */
  public FloorDesign {
    locations = Collections.unmodifiableMap(new LinkedHashMap<>(locations));
  }

  /** Where a machine stands. */
  public String location(String machine) {
    return Names.find(locations, machine);
  }
}
