package org.cellwright.model.reliability;

import java.util.Arrays;
import org.cellwright.io.InputException;
import org.cellwright.kernel.FixedPoint;
import org.cellwright.plant.Field;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/** Reduces a plant's costs to two numbers, a crossing's and a route's, and finds their scale. */
final class RouteCosts {
  /** A tenth of the tolerance promised between a kernel and the plain scorer. */
  private static final double PRECISION = 1e-7;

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
    if (!(most <= FixedPoint.MAX_TOTAL)) {
      throw new InputException(
          ("%s: a design could cost %s, and sums are exact only up to 9e15. Give costs in a larger"
                  + " unit, such as thousands, and check demand and mtbf.")
              .formatted(plant.source(), most));
    }
    this.worst = most;
    this.scale = FixedPoint.forTotal(most);
    checkPrecision(plant, crossings, failures);
    this.crossing = Arrays.stream(crossings).mapToLong(scale::toFixed).toArray();
    this.failure =
        Arrays.stream(failures).flatMapToDouble(Arrays::stream).mapToLong(scale::toFixed).toArray();
  }

  private static double failure(Plant plant, Part part, Route route) {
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

  /**
   * A term that is precise in itself does no harm to any sum. The errors of the others must be
   * small beside the least that a design can cost.
   */
  private void checkPrecision(Plant plant, double[] crossings, double[][] failures) {
    double least = 0;
    double error = 0;
    String coarsest = "";
    for (int part = 0; part < crossings.length; part++) {
      least += Arrays.stream(failures[part]).min().orElseThrow();
      double own =
          Arrays.stream(failures[part]).map(this::coarseError).max().orElseThrow()
              + coarseError(crossings[part]) * mostMoves(plant.parts().get(part));
      error += own;
      coarsest = own > 0 ? plant.parts().get(part).name() : coarsest;
    }
    if (error > PRECISION * least) {
      throw new InputException(
          ("%s: the costs of part %s are too small to be summed precisely with costs of up to %s."
                  + " Check the units, or set such tiny costs to 0.")
              .formatted(plant.source(), coarsest, worst));
    }
  }

  private double coarseError(double cost) {
    double error = scale.error(cost);
    return error > PRECISION * cost ? error : 0;
  }
}
