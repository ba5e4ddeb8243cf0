package org.cellwright.plant;

import java.util.OptionalInt;
import org.cellwright.io.Place;

/**
 * One cell's own limits. Where one is empty, the setting holds.
 *
 * @param cell from 1
 * @param place its row in the cell_sizes table
 */
public record CellSize(int cell, OptionalInt min, OptionalInt max, Place place) {}
