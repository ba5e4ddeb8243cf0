package org.cellwright;

import java.util.Locale;
import java.util.OptionalDouble;
import org.cellwright.exact.Answer;
import org.cellwright.exact.Budget;
import org.cellwright.exact.ExactSolver;
import org.cellwright.exact.Formulation;
import org.cellwright.exact.OrTools;
import org.cellwright.io.InputException;
import org.cellwright.model.Assessment;
import org.cellwright.model.Model;

/** Hands a model's mathematical form to OR-Tools, starting from what a GA has found. */
final class ExactRun<D> {
  /** Terms in a program. Beyond this, merely building it takes a gigabyte and many seconds. */
  private static final long MOST_TERMS = 3_000_000;

  /** Terms that can be built in a second, on a slow machine. */
  private static final double TERMS_A_SECOND = 300_000;

  /** The solvers' own precision: once one has finished, a design this near the bound meets it. */
  private static final double PRECISION = 1e-7;

  private final Model<D> model;
  private final double sign;
  private Result<D> best;

  /** With the sign that makes lower better. */
  private double bound = Double.NEGATIVE_INFINITY;

  private boolean finished;

  ExactRun(Result<D> start) {
    this.model = start.model();
    this.sign = model.maximises() ? -1 : 1;
    this.best = start;
    start.bound().ifPresent(known -> bound = sign * known);
  }

  static boolean canBuild(Model<?> model) {
    return model.exactSize() <= MOST_TERMS;
  }

  /**
   * Fails, before any time is spent, unless the model's mathematical form can be made.
   *
   * @throws InputException if it would be too large
   */
  static void require(Model<?> model, String feature) {
    if (!canBuild(model)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: the mathematical model would have about %,d terms, and %s allows %,d. Use the"
                  + " memetic search, or a smaller plant.",
              model.plant().source(),
              model.exactSize(),
              feature,
              MOST_TERMS));
    }
    OrTools.require(feature);
  }

  /** The better design, with what is proved. */
  Result<D> solve(Budget budget) {
    boolean again = !best.optimal();
    // A formulation may be tighter for a better design, or hold only for those that beat it.
    while (again
        && !budget.isSpent()
        && budget.deadline() - System.nanoTime()
            > 1e9 * (double) model.exactSize() / TERMS_A_SECOND) {
      Formulation<D> formulation = model.formulate(best.design(), best.assessment());
      Answer answer = ExactSolver.solve(formulation.program(), budget);
      boolean improved = answer.values().map(formulation.design()).map(this::offer).orElse(false);
      double proved = sign * formulation.bound().applyAsDouble(answer.bound());
      // A bound beyond a feasible design is a solver's numerical failure, and proves nothing.
      if (proved > bound
          && (!best.feasible() || proved <= sign * best.objective() + 10 * slack())) {
        bound = proved;
      }
      finished = answer.finished();
      again = finished && improved && (model.maximises() || !meetsBound());
    }
    return best.with(proof());
  }

  private boolean offer(D design) {
    Result<D> found = Result.of(model, design);
    boolean better =
        found.feasible()
            && (!best.feasible() || sign * found.objective() < sign * best.objective());
    best = better ? found : best;
    return better;
  }

  private double slack() {
    return PRECISION * best.assessment().size() + 1e-12;
  }

  private boolean meetsBound() {
    return best.feasible() && sign * best.objective() <= bound + (finished ? slack() : 0);
  }

  private Proof proof() {
    if (meetsBound()) {
      return new Proof(OptionalDouble.of(best.objective()), true, false);
    }
    // No objective is negative, and solvers write an unknown bound as a vast one.
    return Math.abs(bound) < 1e19
        ? new Proof(OptionalDouble.of(Assessment.tidy(Math.max(0, sign * bound))), false, false)
        : new Proof(OptionalDouble.empty(), false, bound > 0);
  }
}
