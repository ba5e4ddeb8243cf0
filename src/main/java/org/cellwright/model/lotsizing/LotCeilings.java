package org.cellwright.model.lotsizing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.cellwright.model.Assessment;
import org.cellwright.model.lotsizing.LotProblem.Way;

/** Lot sizes that no design needs to exceed if it is to beat a known one. */
final class LotCeilings {
  /**
   * Where nothing limits a lot, it gets this many times its part's demand, and no bound is proved.
   */
  private static final double GUESS = 10;

  private final LotProblem p;

  /** By part: the most good pieces beyond its gross demand. */
  private final double[] surplus;

  /** By part: the defects of empty lots, were all of its routes set up in every period. */
  private final double[] offsets;

  private boolean proved = true;

  LotCeilings(LotProblem problem, Assessment known) {
    this.p = problem;
    this.surplus = new double[p.parts];
    this.offsets = new double[p.parts];
    p.ways.forEach(way -> offsets[way.part()] += p.periods * Math.max(0, way.offset()));
    double[] cheapest =
        IntStream.range(0, p.parts)
            .mapToDouble(
                part ->
                    p.ways.subList(p.firstWay[part], p.firstWay[part + 1]).stream()
                        .mapToDouble(Way::price)
                        .min()
                        .orElseThrow())
            .toArray();
    double unavoidable =
        IntStream.range(0, p.parts)
            .mapToDouble(part -> cheapest[part] * p.gross(part, 0, p.periods))
            .sum();
    double room =
        known.feasible()
            ? Math.max(0, known.objective() * (1 + 1e-5) - unavoidable)
            : Double.POSITIVE_INFINITY;
    for (int part : p.order) {
      // Only the balance makes a surplus worth having, and then it must be made and held.
      if (p.balance > 0 && p.cells > 1) {
        surplus[part] =
            Math.min(
                pieces(room, cheapest[part]),
                surplus[part] + pieces(room, p.part(part).holdingCost()));
      }
      for (int link = p.firstLink[part]; link < p.firstLink[part + 1]; link++) {
        surplus[p.linkPart[link]] +=
            p.linkQuantity[link] == 0 ? 0 : p.linkQuantity[link] * (surplus[part] + offsets[part]);
      }
    }
  }

  private static double pieces(double money, double price) {
    return price == 0 ? Double.POSITIVE_INFINITY : money / price;
  }

  double of(int period, int index) {
    Way way = p.ways.get(index);
    double most =
        way.lotFor(
            p.gross(way.part(), period, p.periods) + surplus[way.part()] + offsets[way.part()]);
    int largestCell = Arrays.stream(p.maxSize).max().orElseThrow();
    for (int op = p.firstOp[index]; op < p.firstOp[index + 1]; op++) {
      most =
          p.opHours[op] == 0 || largestCell > 1e6
              ? most
              : Math.min(most, largestCell * p.capacity(p.opMachine[op]) / p.opHours[op]);
    }
    if (most < Double.POSITIVE_INFINITY) {
      return most;
    }
    proved = false;
    return GUESS * Math.max(1, p.largestLot(index));
  }

  /** Whether all the ceilings asked for so far are valid. */
  boolean areProved() {
    return proved;
  }
}
