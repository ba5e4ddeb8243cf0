package org.cellwright.model.lotsizing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A design of the lotsizing model: a plan for each period, in order. */
public record LotDesign(List<Period> periods) {
  /** Copies the list. */
  public LotDesign {
    periods = List.copyOf(periods);
  }

  /**
   * A run of one route.
   *
   * @param quantity pieces started, defects included
   * @param cells the cell of each operation, from 1
   */
  public record Lot(String part, String route, double quantity, List<Integer> cells) {
    /** Copies the list. */
    public Lot {
      cells = List.copyOf(cells);
    }
  }

  /**
   * One period's plan.
   *
   * @param machines for each cell, how many of each type it holds
   * @param subcontracted each part's quantity
   */
  public record Period(
      List<Map<String, Integer>> machines, List<Lot> lots, Map<String, Double> subcontracted) {
    /** Copies the lists and maps, keeping their order. */
    public Period {
      machines =
          machines.stream()
              .map(cell -> Collections.unmodifiableMap(new LinkedHashMap<>(cell)))
              .toList();
      lots = List.copyOf(lots);
      subcontracted = Collections.unmodifiableMap(new LinkedHashMap<>(subcontracted));
    }

    /** The machines of a type in a cell, which counts from 1. */
    public int count(int cell, String machine) {
      return machines.get(cell - 1).getOrDefault(machine, 0);
    }

    /** The machines of a type in all cells. */
    public long total(String machine) {
      return machines.stream().mapToLong(cell -> cell.getOrDefault(machine, 0)).sum();
    }
  }
}
