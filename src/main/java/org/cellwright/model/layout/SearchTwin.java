package org.cellwright.model.layout;

import java.util.Arrays;
import org.cellwright.kernel.Annealing;
import org.cellwright.kernel.LocalSearch;
import org.cellwright.kernel.Rng;
import org.cellwright.kernel.StateLayout;

/**
 * The twin of the annealing in {@code kernels/layout.cl}.
 *
 * <p>Half the steps rearrange lines. Moving a machine in one period alone pays for two relocations,
 * so the same move is often made in a run of periods, or in all. The other half trade production
 * against copies in one period. A plan is always feasible. Each search draws how warm it starts, so
 * that some children are polished and others changed at depth.
 */
final class SearchTwin implements LocalSearch {
  private static final int KEEP_PERIOD = 64;

  private final LayoutProblem p;
  private final Loads loads;
  private final PlanTwin s;
  private long bestCost;
  private int cooling;

  SearchTwin(LayoutProblem problem) {
    this.p = problem;
    this.loads = problem.loads;
    this.s = new PlanTwin(problem);
  }

  static StateLayout state(LayoutProblem p) {
    return PlanTwin.state(p).longs("bestCost", 1).ints("cooling", 1);
  }

  long bestCost() {
    return bestCost;
  }

  private void insert(int period, int machine, long cell, long wanted) {
    int row = period * p.machines;
    long from = s.cell[row + machine];
    long fromSlot = s.slot[row + machine];
    long slot = Math.min(wanted, s.size[period * p.cells + (int) cell] - (cell == from ? 1 : 0));
    for (int other = 0; other < p.machines; other++) {
      long own = s.cell[row + other];
      long at = s.slot[row + other] - (own == from && s.slot[row + other] > fromSlot ? 1 : 0);
      at += own == cell && at >= slot ? 1 : 0;
      if (other != machine) {
        s.place(period, other, own, at);
      }
    }
    s.place(period, machine, cell, slot);
  }

  private void rearrange(int period, int kind, long key) {
    int row = period * p.machines;
    int a = Rng.below(key, 4, p.machines);
    int b = Rng.below(key, 5, p.machines);
    long cellA = s.cell[row + a];
    long slotA = s.slot[row + a];
    long anyCell = Rng.below(key, 6, p.cells);
    if (kind < 6) {
      s.place(period, a, s.cell[row + b], s.slot[row + b]);
      s.place(period, b, cellA, slotA);
    } else if (kind < 10) {
      insert(period, a, cellA, Rng.below(key, 7, (int) s.size[period * p.cells + (int) cellA]));
    } else if (kind < 14) {
      insert(period, a, s.cell[row + b], s.slot[row + b] + Rng.below(key, 7, 2));
    } else if (kind < 15) {
      insert(period, a, anyCell, slotA);
    } else {
      for (int other = 0; other < p.machines; other++) {
        long cell = s.cell[row + other];
        s.place(
            period,
            other,
            cell == cellA ? anyCell : cell == anyCell ? cellA : cell,
            s.slot[row + other]);
      }
    }
  }

  private long ideal(int at, int part) {
    if (s.unit[at] >= p.prices.deviationCost[part]) {
      return p.least[at];
    }
    long below = p.nearMean[at];
    boolean above =
        below < p.most[at]
            && s.productionCost(at, part, below + 1) < s.productionCost(at, part, below);
    return below + (above ? 1 : 0);
  }

  private void refill(int period, int part, int machine, int extra) {
    int at = period * p.parts + part;
    long more = ideal(at, part) - s.production[at];
    for (int visit = loads.firstVisit[part];
        more > 0 && visit < loads.firstVisit[part + 1];
        visit++) {
      int used = loads.visitMachine[visit];
      long copies = s.copies[period * p.machines + used] + (used == machine ? extra : 0);
      long spare = copies * loads.capacity[used] - s.load[period * p.machines + used];
      if (more * loads.visitHours[visit] > spare) {
        more = spare < loads.visitHours[visit] ? 0 : spare / loads.visitHours[visit];
      }
    }
    s.produce(period, part, s.production[at] + more);
  }

  private void shed(int period, int machine, long copies, long key) {
    while (true) {
      long over = s.load[period * p.machines + machine] - copies * loads.capacity[machine];
      int cheapest = -1;
      long leastLoss = Long.MAX_VALUE;
      for (int user = loads.firstUser[machine];
          over > 0 && user < loads.firstUser[machine + 1];
          user++) {
        int at = period * p.parts + loads.userPart[user];
        long margin = p.prices.deviationCost[loads.userPart[user]] - s.unit[at];
        long loss =
            (Math.max(0, margin) >> 17)
                * loads.userPieces[user]
                * (256 + Rng.below(key, 16 + user, 256));
        if (s.production[at] > p.least[at] && loads.userHours[user] > 0 && loss < leastLoss) {
          cheapest = user;
          leastLoss = loss;
        }
      }
      if (cheapest < 0) {
        return;
      }
      int part = loads.userPart[cheapest];
      int at = period * p.parts + part;
      long left =
          s.production[at] - (over + loads.userHours[cheapest] - 1) / loads.userHours[cheapest];
      s.produce(period, part, Math.max(left, p.least[at]));
    }
  }

  private boolean replan(int period, int kind, long key) {
    int machine = Rng.below(key, 4, p.machines);
    int chosen = Rng.below(key, 5, p.parts);
    int at = period * p.parts + chosen;
    int extra = kind < 5 ? -1 : kind < 8 ? 1 : 0;
    if (extra < 0) {
      shed(period, machine, s.copies[period * p.machines + machine] - 1, key);
    } else if (extra == 0) {
      long range = ideal(at, chosen) - p.least[at];
      s.produce(
          period, chosen, p.least[at] + (kind < 10 ? range : Rng.below(key, 6, (int) range + 1)));
    }
    for (int i = 1, part = chosen; i < p.parts + (kind < 15 ? 1 : 0); i++) {
      part = part + 1 == p.parts ? 0 : part + 1;
      refill(period, part, machine, extra);
    }
    return s.countNeeds(period);
  }

  private void mendSizes(int period) {
    int row = period * p.cells;
    int fault = s.sizeFault(period);
    for (int before = Integer.MAX_VALUE; fault > 0 && fault < before; ) {
      before = fault;
      for (int i = 0; i < p.machines * p.cells && fault > 0; i++) {
        int at = period * p.machines + i / p.cells;
        s.size[row + (int) s.cell[at]]--;
        s.size[row + i % p.cells]++;
        int trial = s.sizeFault(period);
        s.size[row + i % p.cells]--;
        s.cell[at] = trial < fault ? i % p.cells : s.cell[at];
        fault = Math.min(trial, fault);
        s.size[row + (int) s.cell[at]]++;
      }
    }
  }

  /** Reads one period's cells, mends their sizes, and writes them back. */
  void readCells(int period, int[] genes) {
    Arrays.fill(s.size, period * p.cells, (period + 1) * p.cells, 0);
    for (int machine = 0; machine < p.machines; machine++) {
      s.cell[period * p.machines + machine] = genes[p.cellGene(period, machine)];
      s.size[period * p.cells + genes[p.cellGene(period, machine)]]++;
    }
    mendSizes(period);
    for (int machine = 0; machine < p.machines; machine++) {
      genes[p.cellGene(period, machine)] = (int) s.cell[period * p.machines + machine];
    }
  }

  private void readLines(int period, int[] genes) {
    readCells(period, genes);
    int row = period * p.machines;
    for (int machine = 0; machine < p.machines; machine++) {
      int slot = 0;
      for (int other = 0; other < p.machines; other++) {
        boolean ahead =
            genes[p.keyGene(period, other)]
                < genes[p.keyGene(period, machine)] + (other < machine ? 1 : 0);
        slot += ahead && s.cell[row + other] == s.cell[row + machine] ? 1 : 0;
      }
      s.slot[row + machine] = slot;
    }
  }

  private void readProduction(int period, int[] genes) {
    for (int at = period * p.machines; at < (period + 1) * p.machines; at++) {
      s.load[at] = loads.leastLoad[at];
      s.need[at] = 0;
      s.copies[at] = 0;
    }
    for (int part = 0; part < p.parts; part++) {
      int at = period * p.parts + part;
      s.production[at] = p.least[at];
      s.unit[at] = 0;
      s.strays[at] = 0;
      s.cost += s.productionCost(at, part, p.least[at]);
      s.journal.clear();
      s.pricePart(period, part);
      s.produce(period, part, (long) p.least[at] + genes[p.productionGene(period, part)]);
    }
    for (int machine = 0; machine < p.machines; machine++) {
      s.journal.clear();
      shed(period, machine, p.maxCopies[machine], 0);
    }
    s.journal.clear();
    s.countNeeds(period);
  }

  private void keepBest(int[] genes) {
    bestCost = s.cost;
    for (int period = 0; period < p.periods; period++) {
      for (int machine = 0; machine < p.machines; machine++) {
        genes[p.cellGene(period, machine)] = (int) s.cell[period * p.machines + machine];
        genes[p.keyGene(period, machine)] = (int) s.slot[period * p.machines + machine];
        genes[p.copiesGene(period, machine)] = (int) s.copies[period * p.machines + machine];
      }
      for (int part = 0; part < p.parts; part++) {
        int at = period * p.parts + part;
        genes[p.familyGene(period, part)] = s.bestFamily(period, part);
        genes[p.productionGene(period, part)] = (int) (s.production[at] - p.least[at]);
      }
    }
  }

  @Override
  public void startSearch(int[] genes) {
    s.cost = 0;
    for (int period = 0; period < p.periods; period++) {
      readLines(period, genes);
      readProduction(period, genes);
    }
    for (int machine = 0; machine < p.machines; machine++) {
      s.machineCost[machine] = 0;
      s.staleMachine[machine] = false;
      s.journal.clear();
      s.priceMachine(machine);
    }
    keepBest(genes);
  }

  private boolean tryMove(int kind, int first, int last, long key) {
    boolean possible = true;
    s.journal.clear();
    for (int period = first; period <= last && possible; period++) {
      if (kind < 16) {
        rearrange(period, kind, key);
        possible = s.sizeFault(period) == 0;
        s.priceStaleParts(period);
      } else {
        possible = replan(period, kind - 16, key);
      }
    }
    s.priceStaleMachines();
    return possible;
  }

  @Override
  public void searchStep(int[] genes, long key, int step) {
    if (step == 0) {
      cooling = Rng.below(key, 8, 4);
    }
    int kind = Rng.below(0, step, 32);
    int span = kind < 16 ? Rng.below(1, step, 8) : 7;
    int first = span < 3 ? 0 : Rng.below(key, 0, p.periods);
    int last =
        span < 3 ? p.periods - 1 : first + (span == 3 ? Rng.below(key, 1, p.periods - first) : 0);
    long before = s.cost;
    boolean possible = tryMove(kind, first, last, key);
    long temperature = kind < 16 ? p.lineTemperature * (last - first + 1) : p.planTemperature;
    if (!possible
        || s.cost - before > Annealing.toleratedLoss(temperature >> cooling, key, step, p.steps)) {
      s.journal.undo();
      s.cost = before;
    }
    if (s.cost < bestCost && ((step + 1) % KEEP_PERIOD == 0 || p.keepsEveryBest)) {
      keepBest(genes);
    }
  }
}
