package org.cellwright.model.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.cellwright.io.InputException;
import org.cellwright.kernel.ProblemData;
import org.cellwright.kernel.StateLayout;
import org.cellwright.model.CellLimits;
import org.cellwright.model.Names;
import org.cellwright.plant.Field;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.util.Indexes;

/**
 * A plant as flat arrays: the kernel's {@code Problem}. Everything counts from 0. An array by
 * period and part, or by period and machine, has one period after another.
 */
final class LayoutProblem {
  private static final int MOST_STEPS = 200_000;

  /** With so few genes, writing them out costs less than a step. */
  private static final int FEW_GENES = 200;

  final int parts;
  final int machines;
  final int cells;
  final int periods;
  final int periodGenes;

  // A stop is a run of operations on one machine.
  final int[] firstStop;
  final int[] stopMachine;

  // Production by period and part: its limits, and the highest within them that is not above the
  // mean.
  final int[] least;
  final int[] most;
  final int[] nearMean;

  final int[] minSize;
  final int[] maxSize;
  final int minCells;

  final Loads loads;
  final int[] maxCopies;
  final Prices prices;

  // The annealing: its length, and the first losses it takes in one period's lines and production.
  final int steps;
  final long lineTemperature;
  final long planTemperature;
  final boolean keepsEveryBest;

  LayoutProblem(Plant plant, CellLimits limits, Forecast forecast) {
    parts = plant.parts().size();
    machines = plant.machines().size();
    cells = limits.cells();
    periods = forecast.periods();
    periodGenes = 3 * machines + 2 * parts;
    if ((long) periods * (4L * periodGenes + cells) > StateLayout.MAX_LENGTH / 2) {
      throw new InputException(
          plant.source() + ": the plant is too large for so many periods. Plan fewer at a time.");
    }
    List<int[]> stops =
        plant.parts().stream().map(part -> Names.stops(plant, part.routes().get(0))).toList();
    firstStop = Indexes.starts(stops, each -> each.length);
    stopMachine = stops.stream().flatMapToInt(Arrays::stream).toArray();
    least = byPeriodAndPart(plant, forecast::least);
    most = byPeriodAndPart(plant, forecast::most);
    nearMean =
        byPeriodAndPart(
            plant, (part, t) -> Math.max(forecast.least(part, t), (int) forecast.mean(part, t)));
    minSize = limits.minSizes();
    maxSize = limits.maxSizes(machines);
    minCells = (int) plant.settings().number(Field.MIN_CELLS);
    loads = new Loads(plant, least, most);
    maxCopies = loads.maxCopies;
    prices = new Prices(plant, forecast, cells, maxCopies);

    steps = (int) Math.min(MOST_STEPS, 64L * (4 + 2L * machines * periods));
    double trips = 0;
    for (int at = 0; at < least.length; at++) {
      int part = at % parts;
      trips +=
          (double) nearMean[at]
              * (double) Math.max(prices.moveCost[part], prices.backwardCost[part]);
    }
    lineTemperature = (long) (trips / least.length) + prices.exceptionCost;
    planTemperature =
        (long) (Arrays.stream(prices.fixedCost).asDoubleStream().average().orElseThrow() * 0.3);
    keepsEveryBest = periods * periodGenes <= FEW_GENES;
  }

  private int[] byPeriodAndPart(Plant plant, ToIntBiFunction<Part, Integer> value) {
    return IntStream.range(0, periods * parts)
        .map(at -> value.applyAsInt(plant.parts().get(at % parts), at / parts))
        .toArray();
  }

  int cellGene(int period, int machine) {
    return period * periodGenes + machine;
  }

  int keyGene(int period, int machine) {
    return cellGene(period, machine) + machines;
  }

  int copiesGene(int period, int machine) {
    return cellGene(period, machine) + 2 * machines;
  }

  int familyGene(int period, int part) {
    return period * periodGenes + 3 * machines + part;
  }

  int productionGene(int period, int part) {
    return familyGene(period, part) + parts;
  }

  /** The kernel counts in its lanes the slots or cells that a part's moves pass. */
  int largestCount() {
    int moves =
        IntStream.range(0, parts)
            .map(part -> firstStop[part + 1] - firstStop[part])
            .max()
            .orElseThrow();
    return (int) Math.min(Integer.MAX_VALUE, (long) moves * Math.max(machines, cells));
  }

  /** The machines too many or too few in one period's cells, and the cells too few in use. */
  int sizeFault(long[] sizes, int from) {
    int fault = 0;
    int inUse = 0;
    for (int cell = 0; cell < cells; cell++) {
      int size = (int) sizes[from + cell];
      fault += Math.max(0, size - maxSize[cell]) + Math.max(0, minSize[cell] - size);
      inUse += size > 0 ? 1 : 0;
    }
    return fault + Math.max(0, minCells - inUse);
  }

  ProblemData data() {
    return new ProblemData()
        .add("parts", parts)
        .add("machines", machines)
        .add("cells", cells)
        .add("periods", periods)
        .add("periodGenes", periodGenes)
        .add("firstStop", firstStop)
        .add("stopMachine", stopMachine)
        .add("least", least)
        .add("most", most)
        .add("nearMean", nearMean)
        .add("minSize", minSize)
        .add("maxSize", maxSize)
        .add("minCells", minCells)
        .add("firstVisit", loads.firstVisit)
        .add("visitMachine", loads.visitMachine)
        .add("visitHours", loads.visitHours)
        .add("firstUser", loads.firstUser)
        .add("userPart", loads.userPart)
        .add("userHours", loads.userHours)
        .add("userPieces", loads.userPieces)
        .add("capacity", loads.capacity)
        .add("maxCopies", maxCopies)
        .add("leastLoad", loads.leastLoad)
        .add("forwardCost", prices.forwardCost)
        .add("backwardCost", prices.backwardCost)
        .add("moveCost", prices.moveCost)
        .add("operatingCost", prices.operatingCost)
        .add("deviationCost", prices.deviationCost)
        .add("meanCost", prices.meanCost)
        .add("exceptionCost", prices.exceptionCost)
        .add("fixedCost", prices.fixedCost)
        .add("installCost", prices.installCost)
        .add("removeCost", prices.removeCost)
        .add("relocationCost", prices.relocationCost)
        .add("steps", steps)
        .add("lineTemperature", lineTemperature)
        .add("planTemperature", planTemperature)
        .add("keepsEveryBest", keepsEveryBest ? 1 : 0);
  }
}
