package org.cellwright.bench;

import java.util.Arrays;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/** The reliability model on primitive arrays, with each route's failure cost worked out before. */
final class PlainReliability implements PlainLoop {
  private final int parts;
  private final int machines;
  private final int cells;
  private final int maxCellSize;
  private final int[][][] routeMachines;
  private final double[][] failureCost;
  private final double[] crossingCost;

  PlainReliability(Plant plant) {
    parts = plant.parts().size();
    machines = plant.machines().size();
    cells = plant.settings().whole(Field.CELLS).orElseThrow();
    maxCellSize = plant.settings().whole(Field.MAX_CELL_SIZE).orElseThrow();
    routeMachines = new int[parts][][];
    failureCost = new double[parts][];
    crossingCost = new double[parts];
    for (int i = 0; i < parts; i++) {
      Part part = plant.parts().get(i);
      routeMachines[i] =
          part.routes().stream()
              .map(
                  r ->
                      r.operations().stream()
                          .mapToInt(o -> plant.machineIndex(o.machine()))
                          .toArray())
              .toArray(int[][]::new);
      failureCost[i] = part.routes().stream().mapToDouble(r -> failures(plant, part, r)).toArray();
      crossingCost[i] = part.demand() / part.batchSize() * part.moveCost();
    }
  }

  private static double failures(Plant plant, Part part, Route route) {
    double cost = 0;
    for (Operation operation : route.operations()) {
      Machine machine = plant.machine(operation.machine());
      double hours = part.demand() * plant.settings().hours(operation.time());
      double labor = machine.mttr() * plant.settings().number(Field.LABOR_COST);
      cost +=
          hours
              / machine.mtbf().orElse(Double.POSITIVE_INFINITY)
              * (machine.breakdownCost() + labor);
    }
    return cost;
  }

  @Override
  public void score(int[] population, int from, int to, double[] objectives, boolean[] feasible) {
    int[] sizes = new int[cells];
    for (int row = from; row < to; row++) {
      int routes = row * (parts + machines);
      int cellOf = routes + parts;
      double cost = 0;
      for (int part = 0; part < parts; part++) {
        int route = population[routes + part];
        int[] visited = routeMachines[part][route];
        int crossings = 0;
        int last = population[cellOf + visited[0]];
        for (int step = 1; step < visited.length; step++) {
          int cell = population[cellOf + visited[step]];
          crossings += cell != last ? 1 : 0;
          last = cell;
        }
        cost += failureCost[part][route] + crossings * crossingCost[part];
      }
      Arrays.fill(sizes, 0);
      boolean fits = true;
      for (int machine = 0; machine < machines; machine++) {
        fits &= ++sizes[population[cellOf + machine]] <= maxCellSize;
      }
      objectives[row] = cost;
      feasible[row] = fits;
    }
  }
}
