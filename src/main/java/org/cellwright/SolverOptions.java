package org.cellwright;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.Population;
import org.cellwright.device.Device;
import org.cellwright.search.Limits;
import org.cellwright.search.Progress;
import org.cellwright.util.Workers;
import org.jspecify.annotations.Nullable;

/** A solver's options. They are changed only in a fresh copy, before a solver takes it. */
final class SolverOptions {
  Search search = Search.MEMETIC;
  long nanos = Limits.NONE;
  long generations = Limits.NONE;
  @Nullable Integer population;
  @Nullable Double crossover;
  @Nullable Double mutation;
  boolean pareto;
  long seed = 1;
  @Nullable Population start;
  @Nullable Device device;
  int threads = Workers.available();
  boolean verify;
  Consumer<Evaluator> onStart = evaluator -> {};
  Consumer<Progress> listener = progress -> {};
  BooleanSupplier stop = () -> false;

  SolverOptions() {}

  SolverOptions(SolverOptions other) {
    search = other.search;
    nanos = other.nanos;
    generations = other.generations;
    population = other.population;
    crossover = other.crossover;
    mutation = other.mutation;
    pareto = other.pareto;
    seed = other.seed;
    start = other.start;
    device = other.device;
    threads = other.threads;
    verify = other.verify;
    onStart = other.onStart;
    listener = other.listener;
    stop = other.stop;
  }

  boolean isUnlimited() {
    return nanos == Limits.NONE && generations == Limits.NONE;
  }

  boolean isByClock() {
    return nanos != Limits.NONE && generations == Limits.NONE;
  }
}
