package org.cellwright.search;

/**
 * How a search stands after a generation.
 *
 * @param generation 0 for the first population
 * @param evaluations whole individuals scored so far
 * @param objective of the best so far, as the kernel scored it
 * @param feasible whether the best so far keeps every rule
 * @param improved whether this generation found it
 */
public record Progress(
    long generation,
    long evaluations,
    double seconds,
    double objective,
    boolean feasible,
    boolean improved) {}
