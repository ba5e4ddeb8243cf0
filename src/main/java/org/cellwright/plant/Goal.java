package org.cellwright.plant;

/**
 * An aspiration level.
 *
 * @param name {@code cost} or {@code imbalance}
 */
public record Goal(String name, double level) {}
