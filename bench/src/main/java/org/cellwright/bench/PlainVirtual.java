package org.cellwright.bench;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.cellwright.model.Floor;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;

/** The virtual model on primitive arrays, with each route's own costs worked out before. */
final class PlainVirtual implements PlainLoop {
  private final int parts;
  private final int locations;
  private final int cells;
  private final int minCellSize;
  private final int length;
  private final double imbalanceWeight;
  private final int[] firstGene;
  private final int[][][] routeMachines;
  private final double[][][] routeHours;
  private final double[][] routeCost;
  private final double[] tripCost;
  private final double[] distance;
  private final double[] fixedCost;
  private final double[] capacity;

  PlainVirtual(Plant plant) {
    parts = plant.parts().size();
    locations = plant.locations().size();
    cells = plant.settings().whole(Field.CELLS).orElseThrow();
    minCellSize = plant.settings().whole(Field.MIN_CELL_SIZE).orElse(0);
    imbalanceWeight = plant.settings().number(Field.IMBALANCE_WEIGHT);
    distance = new Floor(plant, "virtual").table();
    fixedCost = plant.machines().stream().mapToDouble(Machine::fixedCost).toArray();
    capacity =
        plant.machines().stream()
            .mapToDouble(m -> m.capacity().orElseThrow() * (1 + 1e-6))
            .toArray();
    tripCost =
        plant.parts().stream()
            .mapToDouble(p -> p.demand() / p.batchSize() * p.moveCost())
            .toArray();
    firstGene = new int[parts];
    routeMachines = new int[parts][][];
    routeHours = new double[parts][][];
    routeCost = new double[parts][];
    int gene = parts + locations;
    for (int i = 0; i < parts; i++) {
      Part part = plant.parts().get(i);
      ToDoubleFunction<Operation> hours = o -> part.demand() * plant.settings().hours(o.time());
      routeMachines[i] =
          part.routes().stream()
              .map(
                  r ->
                      r.operations().stream()
                          .mapToInt(o -> plant.machineIndex(o.machine()))
                          .toArray())
              .toArray(int[][]::new);
      routeHours[i] =
          part.routes().stream()
              .map(r -> r.operations().stream().mapToDouble(hours).toArray())
              .toArray(double[][]::new);
      routeCost[i] =
          part.routes().stream()
              .mapToDouble(
                  r ->
                      r.setupCost()
                          + r.operations().stream()
                              .mapToDouble(
                                  o ->
                                      hours.applyAsDouble(o)
                                          * plant.machine(o.machine()).operatingCost())
                              .sum())
              .toArray();
      firstGene[i] = gene;
      gene += Arrays.stream(routeMachines[i]).mapToInt(r -> r.length).max().orElseThrow();
    }
    length = gene;
  }

  @Override
  public void score(int[] population, int from, int to, double[] objectives, boolean[] feasible) {
    int[] types = new int[locations];
    double[] loads = new double[locations];
    int[] sizes = new int[cells];
    double[] cellHours = new double[cells];
    for (int row = from; row < to; row++) {
      Arrays.fill(types, Integer.MAX_VALUE);
      Arrays.fill(loads, 0);
      int cellOf = row * length + parts;
      double cost = 0;
      boolean fits = true;
      for (int part = 0; part < parts; part++) {
        int route = population[row * length + part];
        int[] machines = routeMachines[part][route];
        int first = row * length + firstGene[part];
        int last = population[first];
        double travelled = 0;
        for (int step = 0; step < machines.length; step++) {
          int here = population[first + step];
          fits &= types[here] == Integer.MAX_VALUE || types[here] == machines[step];
          types[here] = Math.min(types[here], machines[step]);
          loads[here] += routeHours[part][route][step];
          travelled +=
              population[cellOf + here] != population[cellOf + last]
                  ? distance[last * locations + here]
                  : 0;
          last = here;
        }
        cost += routeCost[part][route] + travelled * tripCost[part];
      }
      Arrays.fill(sizes, 0);
      Arrays.fill(cellHours, 0);
      for (int location = 0; location < locations; location++) {
        if (types[location] != Integer.MAX_VALUE) {
          cost += fixedCost[types[location]];
          fits &= loads[location] <= capacity[types[location]];
          sizes[population[cellOf + location]]++;
          cellHours[population[cellOf + location]] += loads[location];
        }
      }
      for (int size : sizes) {
        fits &= size >= minCellSize;
      }
      objectives[row] = cost + imbalanceWeight * imbalance(cellHours);
      feasible[row] = fits;
    }
  }

  private static double imbalance(double[] cellHours) {
    double total = 0;
    for (double hours : cellHours) {
      total += hours;
    }
    double imbalance = 0;
    for (double hours : cellHours) {
      imbalance += Math.abs(hours - total / cellHours.length);
    }
    return imbalance;
  }
}
