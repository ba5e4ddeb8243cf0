package org.cellwright.plant;

/**
 * What is wanted of a part in a period. A three-point estimate is held as its mean and deviation.
 *
 * @param period from 1
 */
public record Demand(String part, int period, double mean, double stddev) {}
