package org.cellwright.model.layout;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.model.Names;

/** A design of the layout model: a plan for each period, in order. */
public record LayoutDesign(List<Period> periods) {
  /** Copies the list. */
  public LayoutDesign {
    periods = List.copyOf(periods);
  }

  /**
   * One period's plan.
   *
   * @param lines for each cell, its machine types in the order they stand
   * @param families each part's cell, from 1
   * @param production each part's quantity
   * @param copies how many of each machine type there are
   */
  public record Period(
      List<List<String>> lines,
      Map<String, Integer> families,
      Map<String, Integer> production,
      Map<String, Integer> copies) {
    /** Copies the lists and maps, keeping their order. */
    public Period {
      lines = lines.stream().<List<String>>map(List::copyOf).toList();
      families = Collections.unmodifiableMap(new LinkedHashMap<>(families));
      production = Collections.unmodifiableMap(new LinkedHashMap<>(production));
      copies = Collections.unmodifiableMap(new LinkedHashMap<>(copies));
    }

    /** A machine type's cell, from 1. */
    public int cell(String machine) {
      for (int cell = 0; cell < lines.size(); cell++) {
        if (lines.get(cell).contains(machine)) {
          return cell + 1;
        }
      }
      throw new IllegalArgumentException("No line holds " + machine);
    }

    /** A machine type's slot in its line, from 1. */
    public int slot(String machine) {
      return lines.get(cell(machine) - 1).indexOf(machine) + 1;
    }

    /** A part's quantity. */
    public int production(String part) {
      return Names.find(production, part);
    }

    /** A machine type's copies. */
    public int copies(String machine) {
      return Names.find(copies, machine);
    }
  }
}
