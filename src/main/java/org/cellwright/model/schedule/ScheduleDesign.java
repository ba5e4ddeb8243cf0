package org.cellwright.model.schedule;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.model.Names;

/**
 * A design of the schedule model.
 *
 * @param positions where each machine stands; empty for a plant with no cells
 * @param starts for each part, when each of its operations starts, in the plant's time unit
 */
public record ScheduleDesign(Map<String, Position> positions, Map<String, List<Double>> starts) {
  /** A slot in a cell. Both count from 1. */
  public record Position(int cell, int slot) {}

  /** Copies the maps, keeping their order. */
  public ScheduleDesign {
    positions = Collections.unmodifiableMap(new LinkedHashMap<>(positions));
    Map<String, List<Double>> copied = new LinkedHashMap<>();
    starts.forEach((part, times) -> copied.put(part, List.copyOf(times)));
    starts = Collections.unmodifiableMap(copied);
  }

  /** Where a machine stands. */
  public Position position(String machine) {
    return Names.find(positions, machine);
  }

  /** When one of a part's operations starts; {@code step} counts from 0. */
  public double start(String part, int step) {
    return Names.find(starts, part).get(step);
  }
}
