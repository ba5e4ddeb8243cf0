package org.cellwright.model.lotsizing;

import java.util.Arrays;
import org.cellwright.kernel.Annealing;
import org.cellwright.kernel.LocalSearch;
import org.cellwright.kernel.Rng;
import org.cellwright.kernel.StateLayout;

/**
 * The twin of the annealing in {@code kernels/lotsizing.cl}.
 *
 * <p>It moves lots between cells, changes setups, and resizes lots, often by just enough to save a
 * machine. Broken rules and a lack of balance are penalised, more strictly as it cools. Only the
 * integer side of the best plan goes back into the genes, and the LP then finds the lot sizes anew.
 */
final class SearchTwin implements LocalSearch {
  private final KernelProblem k;
  private final LotProblem p;
  private final Prices prices;
  private final PlanTwin s;
  private final MovesTwin moves;
  private long cost;
  private long penalty;
  private long bestCost;
  private int cooling;

  SearchTwin(KernelProblem problem) {
    this.k = problem;
    this.p = problem.p;
    this.prices = problem.prices;
    this.s = new PlanTwin(problem);
    this.moves = new MovesTwin(problem, s);
  }

  static StateLayout state(KernelProblem k) {
    return PlanTwin.state(k)
        .ints("changedAt", MovesTwin.mostChanges(k))
        .ints("changedFrom", MovesTwin.mostChanges(k))
        .ints("changes", 1)
        .longs("cost", 1)
        .longs("penalty", 1)
        .longs("bestCost", 1)
        .ints("cooling", 1);
  }

  private void keepBest(int[] genes) {
    bestCost = cost + (penalty << 4);
    for (int period = 0; period < p.periods; period++) {
      for (int i = 0; i < p.mostCount.length; i++) {
        genes[p.countGene(period, 0, i)] =
            Math.min(s.stable.count[k.spot(period, 0, i)], p.mostCount[i]);
      }
      for (int way = 0; way < k.ways; way++) {
        if (prices.wayRoute[way] >= 0) {
          genes[p.setupGene(period, prices.wayRoute[way])] =
              s.good[period * k.ways + way] > 0 ? 1 : 0;
        }
      }
      System.arraycopy(s.choice, s.cell(period, 0), genes, p.cellGene(period, 0), p.operations);
    }
  }

  private void readPart(int[] genes, int period, int part) {
    int main = -1;
    long least = Long.MAX_VALUE;
    for (int way = p.firstWay[part]; way < p.firstWay[part + 1]; way++) {
      boolean on = prices.wayRoute[way] >= 0 && p.isSetUp(genes, period, way);
      long price = prices.marginalPrice(part, way, prices.wayPrice[way]);
      if (on && price < least) {
        main = way;
        least = price;
      }
      s.choice[s.side(period, way)] =
          !on
              ? 0
              : prices.kink[way] > 0
                  ? (int) prices.kink[way]
                  : prices.whole[part] / (2 * p.periods);
    }
    s.choice[s.main(period, part)] = main < 0 && period == 0 ? p.firstWay[part + 1] - 1 : main;
    s.choice[s.early(period, part)] = 0;
    if (main >= 0) {
      s.choice[s.side(period, main)] = 0;
    }
  }

  @Override
  public void startSearch(int[] genes) {
    for (int period = 0; period < p.periods; period++) {
      System.arraycopy(genes, p.cellGene(period, 0), s.choice, s.cell(period, 0), p.operations);
      for (int part = 0; part < p.parts; part++) {
        readPart(genes, period, part);
      }
    }
    Arrays.fill(s.choice, s.spare(0), k.choices, 0);
    s.pricePlan();
    boolean filled = false;
    for (int i = 0; i < p.periods * p.cells; i++) {
      int spot = i * p.machines + k.filler;
      int lack = p.minSize[i % p.cells] - s.stable.cellSize(i / p.cells, i % p.cells);
      s.choice[s.spare(spot)] = lack > 0 ? lack + s.stable.count[spot] - s.want[spot] : 0;
      filled |= lack > 0;
    }
    if (filled) {
      s.pricePlan();
    }
    cost = s.trialCost;
    penalty = s.trialPenalty;
    keepBest(genes);
  }

  @Override
  public void searchStep(int[] genes, long key, int step) {
    if (step == 0) {
      cooling = Rng.below(key, 9, 6);
    }
    if (!moves.tryMove(Rng.below(0, step, 32), key)) {
      return;
    }
    s.pricePlan();
    long strictness = 1 + 4L * step / k.steps;
    long loss = s.trialCost - cost + (s.trialPenalty - penalty) * strictness;
    if (loss > Annealing.toleratedLoss(k.temperature >> cooling, key, step, k.steps)) {
      moves.undo();
      return;
    }
    cost = s.trialCost;
    penalty = s.trialPenalty;
    if (cost + (penalty << 4) < bestCost) {
      keepBest(genes);
    }
  }
}
