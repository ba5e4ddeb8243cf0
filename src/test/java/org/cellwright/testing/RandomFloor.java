package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import org.cellwright.plant.Plant;

/** A seeded virtual plant of any shape. */
public record RandomFloor(
    int parts, int routes, int steps, int machines, int locations, int cells) {
  /** An awkward one has aspiration levels, and one-way distances with many digits. */
  public Plant plant(long seed, boolean awkward) {
    Random random = new Random(seed);
    StringJoiner routings = new StringJoiner("|").add("part,route,machine,time");
    StringJoiner routeRows = new StringJoiner("|").add("part,route,setup_cost");
    StringJoiner partRows = new StringJoiner("|").add("part,demand,move_cost");
    for (int part = 0; part < parts; part++) {
      partRows.add(
          "P" + part + "," + (5 + random.nextInt(20)) + "," + (1 + random.nextInt(9)) / 10.0);
      for (int route = 0; route < routes; route++) {
        routeRows.add("P" + part + ",R" + route + "," + random.nextInt(50));
        for (int step = route == 0 ? steps : 1 + random.nextInt(steps); step > 0; step--) {
          routings.add(
              "P"
                  + part
                  + ",R"
                  + route
                  + ",M"
                  + random.nextInt(machines)
                  + ","
                  + (1 + random.nextInt(30)) / 10.0);
        }
      }
    }
    StringJoiner spots = new StringJoiner("|").add("location,x,y");
    StringJoiner distances = new StringJoiner("|").add("from,to,distance");
    for (int i = 0; i < locations; i++) {
      spots.add("L" + i + "," + random.nextInt(90) / 10.0 + "," + random.nextInt(9));
      for (int j = 0; awkward && j < locations; j++) {
        distances.add("L" + i + ",L" + j + "," + Math.sqrt(2 + random.nextInt(90)));
      }
    }
    return Plants.read(
        "routings",
        routings.toString(),
        "routes",
        routeRows.toString(),
        "parts",
        partRows.toString(),
        "machines",
        machines(random),
        "locations",
        spots.toString(),
        "distances",
        distances.toString(),
        "goals",
        awkward ? "goal,level|cost,150|cost,420.5|imbalance,12" : "goal,level",
        "settings",
        "name,value|model,virtual|imbalance_weight,2.5|cells," + cells);
  }

  private String machines(Random random) {
    StringJoiner rows = new StringJoiner("|").add("machine,capacity,fixed_cost,operating_cost");
    for (int m = 0; m < machines; m++) {
      rows.add(
          "M"
              + m
              + ","
              + (75 + random.nextInt(20 * parts))
              + ","
              + random.nextInt(60)
              + ","
              + random.nextInt(4));
    }
    return rows.toString();
  }
}
