package org.cellwright.search;

/** A search algorithm. It keeps nothing between runs. */
public interface Strategy {
  /** The population when the user gives none. */
  int defaultPopulation();

  /** When to stop if the user gives neither a time nor a number of generations. */
  Limits defaultLimits();

  /** Searches until the run says to stop. The run keeps the best individual. */
  void search(SearchRun run);
}
