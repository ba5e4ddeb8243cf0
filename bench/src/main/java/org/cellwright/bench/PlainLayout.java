package org.cellwright.bench;

import java.util.Arrays;
import java.util.List;
import org.cellwright.model.Model;
import org.cellwright.plant.Demand;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;

/** The layout model on primitive arrays, with each part's costs for one piece worked out before. */
final class PlainLayout implements PlainLoop {
  private final List<Part> parts;
  private final Machine[] machines;
  private final int cells;
  private final int periods;
  private final int minCells;
  private final int maxCellSize;
  private final double exceptionCost;
  private final int[][] route;
  private final int[][] visited;
  private final double[][] hours;
  private final double[] capacity;

  /** By part: forward, backward, between cells, operating and deviation. */
  private final double[][] rates;

  private final double[][] mean;
  private final int[][] least;

  PlainLayout(Model<?> model) {
    Plant plant = model.plant();
    parts = plant.parts();
    machines = plant.machines().toArray(Machine[]::new);
    cells = plant.settings().whole(Field.CELLS).orElseThrow();
    periods = plant.demand().stream().mapToInt(Demand::period).max().orElseThrow();
    minCells = (int) plant.settings().number(Field.MIN_CELLS);
    maxCellSize = plant.settings().whole(Field.MAX_CELL_SIZE).orElseThrow();
    exceptionCost = plant.settings().number(Field.EXCEPTION_COST);
    capacity =
        Arrays.stream(machines).mapToDouble(m -> m.capacity().orElseThrow() * (1 + 1e-6)).toArray();
    route = new int[parts.size()][];
    visited = new int[parts.size()][];
    hours = new double[parts.size()][];
    rates = new double[parts.size()][];
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      List<Operation> operations = part.routes().get(0).operations();
      route[i] = operations.stream().mapToInt(o -> plant.machineIndex(o.machine())).toArray();
      visited[i] = Arrays.stream(route[i]).distinct().toArray();
      hours[i] = operations.stream().mapToDouble(o -> plant.settings().hours(o.time())).toArray();
      double operating =
          operations.stream()
              .mapToDouble(
                  o ->
                      plant.settings().hours(o.time()) * plant.machine(o.machine()).operatingCost())
              .sum();
      double batch = part.batchSize();
      rates[i] =
          new double[] {
            part.forwardCost() / batch,
            part.backwardCost() / batch,
            part.moveCost() / batch,
            operating,
            part.deviationCost()
          };
    }
    mean = new double[periods][parts.size()];
    least = new int[periods][parts.size()];
    for (Demand row : plant.demand()) {
      mean[row.period() - 1][plant.partIndex(row.part())] = row.mean();
      least[row.period() - 1][plant.partIndex(row.part())] =
          (int) Math.ceil(Math.max(0, row.mean() - 1.959963984540054 * row.stddev()));
    }
  }

  @Override
  public void score(int[] population, int from, int to, double[] objectives, boolean[] feasible) {
    int length = 3 * machines.length + 2 * parts.size();
    int[] order = new int[machines.length];
    int[] slots = new int[machines.length];
    int[] sizes = new int[cells];
    double[] loads = new double[machines.length];
    for (int row = from; row < to; row++) {
      double cost = 0;
      boolean fits = true;
      for (int t = 0; t < periods; t++) {
        int at = (row * periods + t) * length;
        fits &= findSlots(population, at, order, slots, sizes);
        Arrays.fill(loads, 0);
        for (int part = 0; part < route.length; part++) {
          cost += partCost(population, at, t, part, slots, loads);
        }
        for (int m = 0; m < machines.length; m++) {
          cost += machineCost(population, at + m, t == 0 ? at + m : at + m - length, machines[m]);
          fits &= loads[m] <= population[at + 2 * machines.length + m] * capacity[m];
        }
      }
      objectives[row] = cost;
      feasible[row] = fits;
    }
  }

  private boolean findSlots(int[] genes, int at, int[] order, int[] slots, int[] sizes) {
    for (int m = 0; m < order.length; m++) {
      order[m] = genes[at + order.length + m] << 16 | m;
    }
    Arrays.sort(order);
    Arrays.fill(sizes, 0);
    for (int entry : order) {
      slots[entry & 0xffff] = sizes[genes[at + (entry & 0xffff)]]++;
    }
    int inUse = 0;
    boolean fits = true;
    for (int size : sizes) {
      inUse += size > 0 ? 1 : 0;
      fits &= size <= maxCellSize;
    }
    return fits && inUse >= minCells;
  }

  private double partCost(int[] genes, int at, int t, int part, int[] slots, double[] loads) {
    int family = genes[at + 3 * machines.length + part];
    int production = least[t][part] + genes[at + 3 * machines.length + route.length + part];
    int[] steps = route[part];
    double[] rate = rates[part];
    double piece = rate[3];
    for (int step = 0; step < steps.length; step++) {
      loads[steps[step]] += production * hours[part][step];
      if (step > 0) {
        int between = Math.abs(genes[at + steps[step]] - genes[at + steps[step - 1]]);
        int ahead = slots[steps[step]] - slots[steps[step - 1]];
        piece += between > 0 ? between * rate[2] : ahead > 0 ? ahead * rate[0] : -ahead * rate[1];
      }
    }
    int exceptions = 0;
    for (int machine : visited[part]) {
      exceptions += genes[at + machine] != family ? 1 : 0;
    }
    return piece * production
        + exceptions * exceptionCost
        + Math.abs(production - mean[t][part]) * rate[4];
  }

  private double machineCost(int[] genes, int now, int before, Machine machine) {
    int has = genes[now + 2 * machines.length];
    int had = genes[before + 2 * machines.length];
    return has * machine.fixedCost()
        + Math.abs(genes[now] - genes[before]) * Math.min(has, had) * machine.relocationCost()
        + (has > had ? (has - had) * machine.installCost() : (had - has) * machine.removeCost());
  }
}
