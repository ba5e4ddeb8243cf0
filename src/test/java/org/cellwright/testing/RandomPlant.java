package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import org.cellwright.plant.Plant;

/** A seeded reliability plant of any shape. */
public record RandomPlant(int parts, int routes, int steps, int machines, int cells) {
  /** With failures and no rules but the usual cell size. */
  public Plant plain(long seed) {
    return make(new Random(seed), false);
  }

  /** With pins, pairs and cell sizes, all of which one hidden design keeps. */
  public Plant withRules(long seed) {
    return make(new Random(seed), true);
  }

  private Plant make(Random random, boolean rules) {
    int[] hidden = random.ints(machines, 1, cells + 1).toArray();
    StringJoiner machineRows = new StringJoiner("|").add("machine,mtbf,mttr,breakdown_cost,cell");
    int[] sizes = new int[cells + 1];
    for (int m = 0; m < machines; m++) {
      sizes[hidden[m]]++;
      String pin = rules && random.nextInt(6) == 0 ? "" + hidden[m] : "";
      machineRows.add(
          "M%s,%s,%s,%s,%s"
              .formatted(m, 50 + random.nextInt(300), random.nextInt(9), random.nextInt(900), pin));
    }
    StringJoiner pairs = new StringJoiner("|").add("machine_a,machine_b,rule");
    for (int i = 0; rules && i < machines / 2; i++) {
      int a = random.nextInt(machines);
      int b = random.nextInt(machines);
      if (a != b) {
        pairs.add("M" + a + ",M" + b + (hidden[a] == hidden[b] ? ",together" : ",apart"));
      }
    }
    StringJoiner limits = new StringJoiner("|").add("cell,min,max");
    for (int cell = 1; rules && cell <= cells; cell++) {
      int least = Math.max(0, sizes[cell] - random.nextInt(3));
      limits.add(cell + "," + least + "," + (sizes[cell] + random.nextInt(2)));
    }
    StringJoiner partRows = new StringJoiner("|").add("part,demand,batch_size");
    for (int part = 0; part < parts; part++) {
      partRows.add("P" + part + "," + (100 + random.nextInt(5000)) + "," + (1 + random.nextInt(7)));
    }
    return Plants.read(
        "routings", routings(random),
        "parts", partRows.toString(),
        "machines", machineRows.toString(),
        "pairs", pairs.toString(),
        "cell_sizes", limits.toString(),
        "settings", "name,value|time_unit,minute|labor_cost,35|cells," + cells);
  }

  private String routings(Random random) {
    StringJoiner rows = new StringJoiner("|").add("part,route,machine,time");
    for (int part = 0; part < parts; part++) {
      for (int route = part == 0 ? routes : 1 + random.nextInt(routes); route > 0; route--) {
        for (int step = part == 0 ? steps : 1 + random.nextInt(steps); step > 0; step--) {
          rows.add(
              "P%s,R%s,M%s,%s"
                  .formatted(part, route, random.nextInt(machines), random.nextInt(120) / 10.0));
        }
      }
    }
    return rows.toString();
  }
}
