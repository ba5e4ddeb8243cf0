package org.cellwright.model.lotsizing;

import org.cellwright.kernel.Rng;

/** The twin of the annealing's moves in {@code kernels/lotsizing.cl}. They can be taken back. */
final class MovesTwin {
  private final KernelProblem k;
  private final LotProblem p;
  private final Prices prices;
  private final PlanTwin s;
  private final int[] choice;
  private final int[] changedAt;
  private final int[] changedFrom;
  private int changes;

  MovesTwin(KernelProblem problem, PlanTwin plan) {
    this.k = problem;
    this.p = problem.p;
    this.prices = problem.prices;
    this.s = plan;
    this.choice = plan.choice;
    this.changedAt = new int[mostChanges(problem)];
    this.changedFrom = new int[changedAt.length];
  }

  /** A move changes no choice more than twice. */
  static int mostChanges(KernelProblem k) {
    return 2 * k.choices;
  }

  private void put(int at, int value) {
    if (choice[at] != value) {
      changedAt[changes] = at;
      changedFrom[changes++] = choice[at];
      choice[at] = value;
    }
  }

  void undo() {
    for (int i = changes - 1; i >= 0; i--) {
      choice[changedAt[i]] = changedFrom[i];
    }
  }

  private int main(int period, int part) {
    return choice[s.main(period, part)];
  }

  private int anyWay(int part, long key, int draw) {
    return p.firstWay[part] + Rng.below(key, draw, p.firstWay[part + 1] - p.firstWay[part]);
  }

  private void send(int period, int firstOp, int endOp, int from, int to) {
    for (int op = firstOp; op < endOp; op++) {
      if (from < 0 || choice[s.cell(period, op)] == from) {
        put(s.cell(period, op), to);
      }
    }
  }

  private void sendAll(int period, int way, int from, int to) {
    send(period, p.firstOp[way], p.firstOp[way + 1], from, to);
  }

  private int pickWay(int period, int part, long key, int draw) {
    int ways = p.firstWay[part + 1] - p.firstWay[part];
    int pick = Rng.below(key, draw, 4 * ways);
    return pick >= ways && main(period, part) >= 0
        ? main(period, part)
        : p.firstWay[part] + pick % ways;
  }

  private void moveOperations(int kind, int period, int way, int op, long key) {
    int from = choice[s.cell(period, op)];
    int to = Rng.below(key, 5, p.cells);
    int span = Rng.below(key, 6, 4);
    int other = pickWay(period, Rng.below(key, 7, p.parts), key, 8);
    int otherCell =
        p.firstOp[other] < p.firstOp[other + 1] ? choice[s.cell(period, p.firstOp[other])] : to;
    for (int t = span == 0 ? 0 : period; t < (span < 2 ? p.periods : period + 1); t++) {
      if (kind < 6) {
        send(
            t,
            kind == 3 || kind == 5 ? op : p.firstOp[way],
            kind >= 4 ? op + 1 : p.firstOp[way + 1],
            -1,
            to);
      } else if (kind < 10) {
        sendAll(t, way, kind < 9 ? -1 : from, otherCell);
        sendAll(t, other, kind < 9 ? -1 : otherCell, from);
      } else {
        moveMany(t, kind == 10, p.opMachine[op], from, to);
      }
    }
  }

  /** Swaps two whole cells, or sends one machine type's work from the one to the other. */
  private void moveMany(int period, boolean swap, int machine, int from, int to) {
    for (int each = 0; each < p.operations; each++) {
      int cell = choice[s.cell(period, each)];
      if (swap || p.opMachine[each] == machine) {
        put(s.cell(period, each), cell == from ? to : cell == to && swap ? from : cell);
      }
    }
  }

  private void changeSetup(int period, int part, long key) {
    boolean drop = period > 0 && main(period, part) >= 0 && Rng.below(key, 5, 2) == 0;
    int way = anyWay(part, key, 6);
    int manner = Rng.below(key, 7, 8);
    if (!drop && (manner & 1) != 0) {
      sendAll(period, way, -1, Rng.below(key, 8, p.cells));
    }
    put(s.main(period, part), drop ? -1 : way);
    put(s.early(period, part), 0);
    for (int each = p.firstWay[part]; each < p.firstWay[part + 1]; each++) {
      put(s.side(period, each), drop || each == way ? 0 : choice[s.side(period, each)]);
    }
    if ((manner & 2) != 0) {
      changeKin(period, part, drop);
    }
    if (drop && manner >= 6 && period + 1 < p.periods && main(period + 1, part) < 0) {
      put(s.main(period + 1, part), way);
    }
  }

  private void changeKin(int period, int part, boolean drop) {
    for (int i = k.firstKin[part]; i < k.firstKin[part + 1]; i++) {
      if (drop || main(period, k.kin[i]) < 0) {
        put(s.main(period, k.kin[i]), drop ? -1 : main(0, k.kin[i]));
      }
    }
  }

  private void shrink(int period, int part, int way, long less) {
    int at = way == main(period, part) ? s.early(period, part) : s.side(period, way);
    long value = way == main(period, part) ? choice[at] + less : choice[at] - less;
    put(at, (int) Math.max(0, Math.min(value, prices.whole[part])));
  }

  private void fit(int period, int part, int way, int op, boolean fewer, long key) {
    long one = 1L << k.loadBits;
    long over = s.load[k.spot(period, choice[s.cell(period, op)], p.opMachine[op])] & (one - 1);
    long less = ((fewer ? over : over - one) + (one >> 14)) / k.opLoad[op];
    less = Math.max(-prices.whole[part], Math.min(less, prices.whole[part]));
    if (s.good[period * k.ways + way] - less > prices.kink[way]) {
      less = (less << Prices.RATIO_BITS) / ((1L << Prices.RATIO_BITS) + prices.defectRatio[way]);
    }
    if (way == main(period, part) && (period == 0 || Rng.below(key, 5, 2) == 0)) {
      int other = anyWay(part, key, 6);
      if (other == way && period + 1 < p.periods && main(period + 1, part) >= 0) {
        shrink(period + 1, part, main(period + 1, part), -less - 1);
      } else {
        shrink(period, part, other, -less - 1);
      }
    } else {
      shrink(period, part, way, less + 1);
    }
  }

  private void resize(int kind, int period, int part, int way, long key) {
    int size = Rng.below(key, 5, (prices.whole[part] >> (1 + Rng.below(key, 6, 8))) + 1);
    int other = anyWay(part, key, 7);
    if (kind < 3) {
      shrink(period, part, way, Rng.below(key, 7, 2) != 0 ? size : -size);
    } else if (kind == 3) {
      put(way == main(period, part) ? s.early(period, part) : s.side(period, way), 0);
    } else if (other != main(period, part)) {
      put(
          s.side(period, other),
          prices.kink[other] > 0 && (size & 1) != 0 ? (int) prices.kink[other] : size);
      sendAll(period, other, -1, Rng.below(key, 8, p.cells));
    }
  }

  private void changeSpare(boolean clear, long key) {
    int spot = Rng.below(key, 5, s.want.length);
    int spare = clear ? 0 : choice[s.spare(spot)] + 2 * Rng.below(key, 6, 2) - 1;
    put(s.spare(spot), Math.max(-1, Math.min(spare, p.mostCount[spot % p.mostCount.length])));
  }

  /** False if it changed nothing. */
  boolean tryMove(int kind, long key) {
    changes = 0;
    int period = Rng.below(key, 0, p.periods);
    int part = Rng.below(key, 1, p.parts);
    int way = pickWay(period, part, key, 2);
    int op = p.firstOp[way] + Rng.below(key, 3, p.firstOp[way + 1] - p.firstOp[way]);
    boolean runs =
        op < p.firstOp[way + 1] && (way == main(period, part) || choice[s.side(period, way)] > 0);
    if (kind < 12) {
      if (runs) {
        moveOperations(kind, period, way, op, key);
      }
    } else if (kind < 18) {
      changeSetup(period, part, key);
    } else if (kind < 25) {
      resize(kind < 24 ? kind - 18 : 0, period, part, way, key);
    } else if (kind >= 30) {
      changeSpare(kind == 30, key);
    } else if (runs && k.opLoad[op] > 0) {
      fit(period, part, way, op, kind < 28, key);
    }
    return changes > 0;
  }
}
