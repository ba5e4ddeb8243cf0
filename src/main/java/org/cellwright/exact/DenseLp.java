package org.cellwright.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/** An LP on the simplex of Commons Math. Variables held at 0, and empty rows, are left out. */
final class DenseLp implements Lp {
  private static final int MOST_PIVOTS = 100_000;

  private final double[] costs;
  private final double[][] bounds;
  private final double[][] limits;
  private final double[][] factors;

  DenseLp(int variables, int rows) {
    this.costs = new double[variables];
    this.bounds = new double[variables][2];
    this.limits = new double[rows][2];
    this.factors = new double[rows][variables];
  }

  @Override
  public void cost(int variable, double cost) {
    costs[variable] = cost;
  }

  @Override
  public void bound(int variable, double least, double most) {
    bounds[variable] = new double[] {least, most};
  }

  @Override
  public void limit(int row, double least, double most) {
    limits[row] = new double[] {least, most};
  }

  @Override
  public void factor(int row, int variable, double factor) {
    factors[row][variable] = factor;
  }

  @Override
  public void forget() {
    // Every solve starts afresh.
  }

  @Override
  public double solve(double[] values) {
    int[] free = IntStream.range(0, costs.length).filter(i -> bounds[i][1] > 0).toArray();
    List<LinearConstraint> rules = new ArrayList<>();
    for (int row = 0; row < factors.length; row++) {
      add(pick(factors[row], free), limits[row][0], limits[row][1], rules);
    }
    for (int i = 0; i < free.length; i++) {
      double[] unit = new double[free.length];
      unit[i] = 1;
      add(
          unit,
          bounds[free[i]][0] > 0 ? bounds[free[i]][0] : Double.NEGATIVE_INFINITY,
          bounds[free[i]][1],
          rules);
    }
    LinearObjectiveFunction objective = new LinearObjectiveFunction(pick(costs, free), 0);
    try {
      double[] point =
          new SimplexSolver(1e-7, 10, 1e-11)
              .optimize(
                  objective,
                  new LinearConstraintSet(rules),
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND,
                  new MaxIter(MOST_PIVOTS))
              .getPoint();
      Arrays.fill(values, 0);
      for (int i = 0; i < free.length; i++) {
        values[free[i]] = Math.max(0, point[i]);
      }
      return objective.value(point);
    } catch (MathIllegalStateException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private static double[] pick(double[] all, int[] indexes) {
    return Arrays.stream(indexes).mapToDouble(i -> all[i]).toArray();
  }

  private static void add(double[] row, double least, double most, List<LinearConstraint> rules) {
    if (least <= 0 && most >= 0 && Arrays.stream(row).allMatch(factor -> factor == 0)) {
      return;
    }
    if (least == most) {
      rules.add(new LinearConstraint(row, Relationship.EQ, least));
      return;
    }
    if (Double.isFinite(least)) {
      rules.add(
          new LinearConstraint(
              Arrays.stream(row).map(factor -> -factor).toArray(), Relationship.LEQ, -least));
    }
    if (Double.isFinite(most)) {
      rules.add(new LinearConstraint(row, Relationship.LEQ, most));
    }
  }

  @Override
  public void close() {
    // It holds nothing but arrays.
  }
}
