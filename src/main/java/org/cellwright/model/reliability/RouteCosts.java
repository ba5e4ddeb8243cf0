package org.cellwright.model.reliability;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.cellwright.kernel.FixedPoint;
import org.cellwright.model.CostScale;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/** Reduces a plant's costs to two numbers, a crossing's and a route's, and finds their scale. */
final class RouteCosts {
  /** For each part, the cost of one of its moves when that crosses between cells. */
  final long[] crossing;

  /** For each route of each part, its breakdowns and repairs. */
  final long[] failure;

  final FixedPoint scale;

  /** No design costs more than this. */
  final double worst;

  RouteCosts(Plant plant) {
    plant.requireTimes(
        Part::routes, operation -> plant.machine(operation.machine()).mtbf().isPresent());
    double[] crossings =
        plant.parts().stream()
            .mapToDouble(part -> part.demand() * part.moveCost() / part.batchSize())
            .toArray();
    double[][] failures =
        plant.parts().stream()
            .map(part -> part.routes().stream().mapToDouble(r -> failure(plant, part, r)).toArray())
            .toArray(double[][]::new);
    double most = 0;
    for (int part = 0; part < crossings.length; part++) {
      most += Arrays.stream(failures[part]).max().orElseThrow();
      most += crossings[part] * mostMoves(plant.parts().get(part));
    }
    CostScale costs = new CostScale(plant.source(), most, 0);
    this.worst = most;
    this.scale = costs.scale();
    this.crossing = new long[crossings.length];
    LongStream.Builder byRoute = LongStream.builder();
    double least = 0;
    for (int i = 0; i < crossings.length; i++) {
      Part part = plant.parts().get(i);
      crossing[i] = costs.fixed(crossings[i], mostMoves(part), "part " + part.name());
      for (double cost : failures[i]) {
        byRoute.add(costs.fixed(cost, 1, "part " + part.name()));
      }
      least += Arrays.stream(failures[i]).min().orElseThrow();
    }
    costs.check(least);
    this.failure = byRoute.build().toArray();
  }

  static double failure(Plant plant, Part part, Route route) {
    double laborCost = plant.settings().number(Field.LABOR_COST);
    double perPiece = 0;
    for (Operation operation : route.operations()) {
      Machine machine = plant.machine(operation.machine());
      if (machine.mtbf().isPresent()) {
        double perFailure = machine.breakdownCost() + machine.mttr() * laborCost;
        perPiece += perFailure / machine.mtbf().getAsDouble() * operation.time();
      }
    }
    return plant.settings().hours(part.demand() * perPiece);
  }

  /** At least 1, so that the scale also holds the crossing cost of a part that never moves. */
  private static int mostMoves(Part part) {
    return part.routes().stream().mapToInt(r -> r.operations().size() - 1).reduce(1, Math::max);
  }
}
