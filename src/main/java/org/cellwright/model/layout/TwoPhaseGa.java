package org.cellwright.model.layout;

import java.util.List;
import org.cellwright.kernel.Rng;
import org.cellwright.search.Limits;
import org.cellwright.search.Parameters;
import org.cellwright.search.RouletteGa;
import org.cellwright.search.SearchRun;
import org.cellwright.search.Strategy;
import org.cellwright.util.Indexes;

/** The GA of the paper's section 4: first machines and production, then part families. */
final class TwoPhaseGa implements Strategy {
  /** The share of the run that goes to the first phase, which has nearly all of the cost. */
  private static final double FIRST_PHASE = 0.8;

  private final LayoutProblem p;

  TwoPhaseGa(LayoutProblem problem) {
    this.p = problem;
  }

  /** Those of its section 5. */
  @Override
  public Parameters defaults() {
    return new Parameters(20, 0.85, 0.25);
  }

  /** Those of its Table 1. */
  @Override
  public List<Parameters> levels() {
    return List.of(
        new Parameters(50, 0.6, 0.05), new Parameters(70, 0.7, 0.1), new Parameters(90, 0.8, 0.15));
  }

  @Override
  public Limits defaultLimits() {
    return new Limits(Limits.NONE, 100, Limits.NONE);
  }

  @Override
  public void search(SearchRun run) {
    RouletteGa.search(run, () -> new Breeder(run.parameters()));
  }

  private final class Breeder implements RouletteGa.Breeder {
    private final Parameters rates;
    private final LayoutOperators operators = new LayoutOperators(p);
    private final ScoreTwin lines = new ScoreTwin(p);

    Breeder(Parameters rates) {
      this.rates = rates;
    }

    @Override
    public void breed(int[] genes, int[] father, Rng rng, double shareDone) {
      int period = rng.below(p.periods);
      boolean cross = rng.chance(rates.crossover());
      boolean mutate = rng.chance(rates.mutation());
      if (shareDone > FIRST_PHASE) {
        if (cross) {
          takeSegment(genes, father, rng, p.parts, p.familyGene(period, 0));
        }
        if (mutate) {
          Indexes.swap(
              genes,
              p.familyGene(period, rng.below(p.parts)),
              p.familyGene(period, rng.below(p.parts)));
        }
        return;
      }
      if (cross) {
        takeSegment(genes, father, rng, p.machines, p.cellGene(period, 0), p.keyGene(period, 0));
        takeSegment(genes, father, rng, p.parts, p.productionGene(period, 0));
      }
      if (mutate) {
        mutateMachines(genes, period, rng);
      }
      if (rng.chance(rates.mutation())) {
        operators.drawProduction(genes, period, rng.below(p.parts), rng);
      }
      operators.repair(genes, rng);
    }

    /** Crossover (4.5.2): the same part of the same row of each matrix. */
    private static void takeSegment(int[] genes, int[] father, Rng rng, int length, int... rows) {
      int a = rng.below(length + 1);
      int b = rng.below(length + 1);
      for (int row : rows) {
        System.arraycopy(
            father, row + Math.min(a, b), genes, row + Math.min(a, b), Math.abs(a - b));
      }
    }

    /** The five mutations of 4.5.1, with slots in place of coordinates. */
    private void mutateMachines(int[] genes, int period, Rng rng) {
      lines.findSlots(genes, period);
      System.arraycopy(lines.slots, 0, genes, p.keyGene(period, 0), p.machines);
      int a = rng.below(p.machines);
      int b = rng.below(p.machines);
      int kind = rng.below(5);
      if (kind == 0 || kind == 2) {
        Indexes.swap(genes, p.cellGene(period, a), p.cellGene(period, b));
      }
      if (kind == 1 || kind == 2) {
        Indexes.swap(genes, p.keyGene(period, a), p.keyGene(period, b));
      }
      if (kind == 3) {
        moveBehind(genes, period, a, b);
      }
      int part = busierPart(period, rng);
      int moves = p.firstStop[part + 1] - p.firstStop[part] - 1;
      if (kind == 4 && moves > 0) {
        int stop = p.firstStop[part] + rng.below(moves);
        genes[p.cellGene(period, p.stopMachine[stop + 1])] =
            genes[p.cellGene(period, p.stopMachine[stop])];
      }
    }

    private void moveBehind(int[] genes, int period, int machine, int leader) {
      int cell = genes[p.cellGene(period, leader)];
      int slot = Math.min(p.machines - 1, genes[p.keyGene(period, leader)] + 1);
      for (int other = 0; other < p.machines; other++) {
        int key = p.keyGene(period, other);
        if (genes[p.cellGene(period, other)] == cell && genes[key] >= slot) {
          genes[key] = Math.min(p.machines - 1, genes[key] + 1);
        }
      }
      genes[p.cellGene(period, machine)] = cell;
      genes[p.keyGene(period, machine)] = slot;
    }

    /** Of two parts, the one with more flow between its machines. */
    private int busierPart(int period, Rng rng) {
      int a = rng.below(p.parts);
      int b = rng.below(p.parts);
      return p.nearMean[period * p.parts + a] * p.prices.moveCost[a]
              >= p.nearMean[period * p.parts + b] * p.prices.moveCost[b]
          ? a
          : b;
    }
  }
}
