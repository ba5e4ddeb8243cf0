package org.cellwright.testing;

import java.util.Random;
import java.util.StringJoiner;
import org.cellwright.plant.Plant;

/** Seeded placement plants in which neither matrix is symmetric, and both have a diagonal. */
public final class RandomFlows {
  private RandomFlows() {}

  public static Plant plant(long seed, int machines, int locations, int largest) {
    Random random = new Random(seed);
    return Plants.read(
        "flows",
        matrix("flow", "M", machines, largest, random),
        "distances",
        matrix("distance", "L", locations, largest, random));
  }

  private static String matrix(String column, String prefix, int size, int largest, Random random) {
    StringJoiner rows = new StringJoiner("|").add("from,to," + column);
    for (int i = 0; i < size * size; i++) {
      rows.add(prefix + i / size + "," + prefix + i % size + "," + random.nextInt(largest));
    }
    return rows.toString();
  }
}
