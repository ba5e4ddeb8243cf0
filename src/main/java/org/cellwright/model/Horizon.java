package org.cellwright.model;

import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.io.InputException;
import org.cellwright.io.Problems;
import org.cellwright.plant.Demand;
import org.cellwright.plant.Field;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.util.Words;

/** Internal. Each part's demand in each period. Periods count from 0. */
public final class Horizon {
  private static final int MAX_PERIODS = 400;

  private final Map<List<Object>, Demand> demand = new LinkedHashMap<>();
  private final int periods;

  /** With no demand table there is one period, with each part's own demand. */
  public Horizon(Plant plant) {
    List<Demand> rows =
        plant.demand().isEmpty()
            ? plant.parts().stream()
                .map(part -> new Demand(part.name(), 1, part.demand(), 0))
                .toList()
            : plant.demand();
    this.periods = rows.stream().mapToInt(Demand::period).max().orElseThrow();
    if (periods > MAX_PERIODS) {
      throw new InputException(
          "%s: the demand table goes up to period %s, and the limit is %s. Number the periods from 1."
              .formatted(plant.source(), periods, MAX_PERIODS));
    }
    rows.forEach(row -> demand.put(List.of(row.part(), row.period() - 1), row));
  }

  /** A model's fields, and the parts' own demand if that is what is used. */
  public static Set<Field> andDemand(Set<Field> fields, Plant plant) {
    Set<Field> all = EnumSet.copyOf(fields);
    if (plant.demand().isEmpty()) {
      all.add(Field.DEMAND);
    }
    return all;
  }

  /** The number of periods. */
  public int periods() {
    return periods;
  }

  /** The demands that were given. */
  public Collection<Demand> rows() {
    return demand.values();
  }

  /** A part with no row for a period has no demand in it. */
  public Demand of(Part part, int period) {
    return demand.getOrDefault(
        List.of(part.name(), period), new Demand(part.name(), period + 1, 0, 0));
  }

  /** Records an error unless a design has a plan for each period. */
  public static void checkLength(int given, int periods, String where, Problems problems) {
    if (given != periods) {
      problems.error(
          where,
          "the design has %s, but the plant has %s. Give one for each."
              .formatted(Words.count(given, "period"), periods));
    }
  }
}
