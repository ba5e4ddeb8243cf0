package org.cellwright.plant;

import org.cellwright.io.Place;

/**
 * A rule for two machines.
 *
 * @param together true if they must share a cell, false if they must not
 * @param place its row in the pairs table
 */
public record Pair(String machineA, String machineB, boolean together, Place place) {}
