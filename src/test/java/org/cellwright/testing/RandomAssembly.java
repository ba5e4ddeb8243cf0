package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.plant.Plant;

/**
 * A seeded lotsizing plant with both philosophies of defects, and with pair rules if it has room.
 */
public record RandomAssembly(int parts, int machines, int cells, int periods) {
  public Plant plant(long seed) {
    Random random = new Random(seed);
    StringJoiner routings = new StringJoiner("|").add("part,route,machine,time");
    StringJoiner routes =
        new StringJoiner("|").add("part,route,setup_cost,defect_rate,defect_offset");
    StringJoiner bom = new StringJoiner("|").add("parent,component,quantity");
    StringJoiner demand = new StringJoiner("|").add("part,period,demand");
    for (int part = 0; part < parts; part++) {
      for (int route = 1 + random.nextInt(2); route > 0; route--) {
        routes.add(
            row(
                "P" + part,
                route,
                20 + random.nextInt(90),
                random.nextInt(20) / 100.0,
                random.nextInt(7) - 4));
        for (int step = 1 + random.nextInt(2); step > 0; step--) {
          routings.add(
              row("P" + part, route, "M" + random.nextInt(machines), 1 + random.nextInt(3)));
        }
      }
      if (part > 0 && random.nextBoolean()) {
        bom.add(row("P" + random.nextInt(part), "P" + part, (1 + random.nextInt(4)) / 2.0));
      }
      for (int period = 1; period <= periods; period++) {
        demand.add(row("P" + part, period, 10 * random.nextInt(6)));
      }
    }
    String pairs =
        "machine_a,machine_b,rule"
            + (machines > 3 && cells > 1 ? "|M0,M1,apart|M2,M3,together" : "");
    String settings =
        "name,value|model,lotsizing|cells," + cells + "|balance," + random.nextInt(3) * 0.25;
    return Plants.read(
        "routings",
        routings.toString(),
        "routes",
        routes.toString(),
        "bom",
        bom.toString(),
        "demand",
        demand.toString(),
        "parts",
        parts(random),
        "machines",
        machines(random),
        "pairs",
        pairs,
        "settings",
        settings);
  }

  private String parts(Random random) {
    StringJoiner rows =
        new StringJoiner("|").add("part,holding_cost,defect_cost,move_cost,subcontract_cost");
    for (int part = 0; part < parts; part++) {
      rows.add(
          row(
              "P" + part,
              (1 + random.nextInt(20)) / 10.0,
              random.nextInt(6),
              random.nextInt(9) / 10.0,
              random.nextBoolean() ? "" : 12 + random.nextInt(20)));
    }
    return rows.toString();
  }

  private String machines(Random random) {
    StringJoiner rows =
        new StringJoiner("|")
            .add("machine,capacity,purchase_cost,operating_cost,install_cost,remove_cost,on_hand");
    for (int m = 0; m < machines; m++) {
      rows.add(
          row(
              "M" + m,
              80 + random.nextInt(90),
              30 + random.nextInt(60),
              1 + random.nextInt(2),
              random.nextInt(15),
              random.nextInt(15),
              random.nextInt(2)));
    }
    return rows.toString();
  }

  private static String row(Object... cells) {
    return Stream.of(cells).map(String::valueOf).collect(Collectors.joining(","));
  }
}
