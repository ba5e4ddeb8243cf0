package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import org.cellwright.plant.Plant;

/** A seeded layout plant of any shape. {@code spread} is the largest deviation of a demand. */
public record RandomPeriods(
    int parts, int steps, int machines, int cells, int periods, double spread) {
  public Plant plant(long seed) {
    Random random = new Random(seed);
    StringJoiner routings = new StringJoiner("|").add("part,machine,time");
    StringJoiner partRows =
        new StringJoiner("|")
            .add("part,batch_size,move_cost,forward_cost,backward_cost,deviation_cost");
    StringJoiner demand = new StringJoiner("|").add("part,period,demand,stddev");
    double usual = 10 + 5 * spread;
    for (int part = 0; part < parts; part++) {
      for (int step = 0; step < steps; step++) {
        routings.add(
            "P" + part + ",M" + random.nextInt(machines) + "," + random.nextInt(20) / 10.0);
      }
      partRows.add(
          "P%s,%s,%s,%s,%s,%s"
              .formatted(
                  part,
                  1 + random.nextInt(3),
                  2 + random.nextInt(6),
                  random.nextInt(2),
                  1 + random.nextInt(4),
                  random.nextInt(40)));
      for (int period = 1; period <= periods; period++) {
        demand.add(
            "P"
                + part
                + ","
                + period
                + ","
                + Math.rint(20 * usual * random.nextDouble()) / 10
                + ","
                + spread * random.nextInt(5) / 4);
      }
    }
    return Plants.read(
        "routings",
        routings.toString(),
        "parts",
        partRows.toString(),
        "machines",
        machines(random, usual),
        "demand",
        demand.toString(),
        "settings",
        "name,value|model,layout|exception_cost,7|cells,"
            + cells
            + "|min_cells,"
            + (1 + random.nextInt(Math.min(cells, machines))));
  }

  private String machines(Random random, double usual) {
    StringJoiner rows =
        new StringJoiner("|")
            .add(
                "machine,capacity,fixed_cost,operating_cost,install_cost,remove_cost,relocation_cost");
    for (int m = 0; m < machines; m++) {
      rows.add(
          "M%s,%s,%s,%s,%s,%s,%s"
              .formatted(
                  m,
                  usual * (2 + random.nextInt(3)),
                  random.nextInt(40),
                  random.nextInt(3),
                  random.nextInt(40),
                  random.nextInt(20),
                  random.nextInt(15)));
    }
    return rows.toString();
  }
}
