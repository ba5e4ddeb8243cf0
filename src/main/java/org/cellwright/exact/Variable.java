package org.cellwright.exact;

/**
 * An unknown of a {@link LinearModel}.
 *
 * @param index its place among the model's variables
 * @param whole whether it is an integer
 */
public record Variable(int index, String name, double least, double most, boolean whole) {}
