package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import org.cellwright.plant.Plant;

/** A seeded schedule plant with uneven jobs, revisits, and whole times below {@code longest}. */
public record RandomShop(int jobs, int steps, int machines, double longest) {
  /** The job shop, with no cells. */
  public Plant classic(long seed, String objective) {
    return Plants.read(
        "routings",
        routings(new Random(seed)),
        "settings",
        "name,value|model,schedule|objective," + objective);
  }

  /** With cells whose first needs a machine, and travel that is not the same both ways. */
  public Plant inCells(long seed, int cells, String objective) {
    Random random = new Random(seed);
    return Plants.read(
        "routings",
        routings(random),
        "cell_sizes",
        "cell,min|1,1",
        "cell_distances",
        "from,to,distance|1,2," + random.nextInt(9) + "|2,1," + random.nextInt(9),
        "settings",
        "name,value|model,schedule|intra_time,1|inter_time,2|cells,%s|objective,%s"
            .formatted(cells, objective));
  }

  private String routings(Random random) {
    StringJoiner rows = new StringJoiner("|").add("part,machine,time");
    for (int job = 0; job < jobs; job++) {
      for (int step = job == 0 ? steps : 1 + random.nextInt(steps); step > 0; step--) {
        rows.add(
            "P"
                + job
                + ",M"
                + random.nextInt(machines)
                + ","
                + (long) (random.nextDouble() * longest));
      }
    }
    return rows.toString();
  }
}
