package org.cellwright.model.grouping;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.cellwright.model.Names;

/**
 * A design of the grouping model. Cells count from 1.
 *
 * @param cells each machine's cell
 * @param families each part's cell
 */
public record GroupDesign(Map<String, Integer> cells, Map<String, Integer> families) {
  /** Copies the maps, keeping their order. */
  public GroupDesign {
    cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
    families = Collections.unmodifiableMap(new LinkedHashMap<>(families));
  }

  /** A machine's cell. */
  public int cell(String machine) {
    return Names.find(cells, machine);
  }

  /** A part's cell. */
  public int family(String part) {
    return Names.find(families, part);
  }
}
