package org.cellwright;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.cellwright.batch.DeviceException;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.MismatchException;
import org.cellwright.device.Device;
import org.cellwright.device.VerifiedEvaluator;
import org.cellwright.model.Assessment;
import org.cellwright.model.Model;
import org.cellwright.search.Brood;
import org.cellwright.search.Limits;
import org.cellwright.search.Nursery;
import org.cellwright.search.Parameters;
import org.cellwright.search.SearchPlan;
import org.cellwright.search.SearchRun;
import org.cellwright.search.Strategy;

/** One call of {@link Solver#solve}: it joins a model, a device and a search. */
final class SolverRun<D> {
  /** A wider device gains more from further generations than from a larger population. */
  private static final int WIDEST_DEFAULT = 4096;

  private final Model<D> model;
  private final SolverOptions options;
  private final Strategy strategy;

  SolverRun(Model<D> model, SolverOptions options) {
    this.model = model;
    this.options = options;
    this.strategy = options.search.strategy(model);
  }

  Result<D> solve() {
    Device device = Objects.requireNonNull(options.device);
    try (Device java = Device.named("java", options.threads);
        Evaluator loaded = device.load(model);
        Nursery nursery = new Nursery(model.genes(), model::operators, options.threads)) {
      Evaluator evaluator =
          options.verify ? new VerifiedEvaluator(loaded, java.load(model)) : loaded;
      options.onStart.accept(evaluator);
      SearchRun run = new SearchRun(plan(evaluator), evaluator, nursery);
      try {
        strategy.search(run);
      } catch (DeviceException e) {
        throw run.best().isEmpty() ? e : new SearchFailedException(e, result(run, evaluator));
      }
      return checked(result(run, evaluator), run.best().orElseThrow(), evaluator);
    }
  }

  private SearchPlan plan(Evaluator evaluator) {
    return new SearchPlan(
        options.seed,
        new Parameters(
            Objects.requireNonNullElse(options.population, defaultPopulation(evaluator)),
            Objects.requireNonNullElse(options.crossover, strategy.defaults().crossover()),
            Objects.requireNonNullElse(options.mutation, strategy.defaults().mutation())),
        options.isUnlimited()
            ? strategy.defaultLimits()
            : new Limits(options.nanos, options.generations, Limits.NONE),
        model.leastCost().orElse(Long.MIN_VALUE),
        Optional.ofNullable(options.start),
        options.stop,
        options.listener);
  }

  /**
   * Against the clock, the population grows to fill the device. Otherwise it does not, since the
   * same options must then give the same design on every machine.
   */
  private int defaultPopulation(Evaluator evaluator) {
    int usual = strategy.defaults().population();
    if (!options.isByClock() || options.search == Search.PAPER) {
      return usual;
    }
    return Math.max(usual, Math.min(WIDEST_DEFAULT, evaluator.width()) / usual * usual);
  }

  private Result<D> result(SearchRun run, Evaluator evaluator) {
    Run how =
        new Run(
            options.search,
            evaluator.device(),
            options.seed,
            run.population(),
            run.parameters().crossover(),
            run.parameters().mutation(),
            run.generation(),
            run.evaluations(),
            run.seconds());
    OptionalDouble bound =
        model.leastCost().stream()
            .mapToDouble(model.program().scoring().objective())
            .map(Assessment::tidy)
            .findFirst();
    return new Result<>(
        model,
        model.decode(run.best().orElseThrow().genes(), 0),
        Optional.of(how),
        bound,
        run.isOptimal());
  }

  /** The search was steered by the kernel's scores, so the last of them is always checked. */
  private Result<D> checked(Result<D> result, Brood best, Evaluator evaluator) {
    double objective = best.scores().objective(0);
    boolean feasible = best.scores().feasible(0);
    if (!result.assessment().agreesWith(objective, feasible)) {
      String message =
          ("%s scored the best design %s (feasible: %s), but the plain scorer finds %s (feasible:"
                  + " %s). Use another device, and run crosscheck.")
              .formatted(
                  evaluator.device(), objective, feasible, result.objective(), result.feasible());
      throw new SearchFailedException(new MismatchException(message), result);
    }
    return result;
  }
}
