package org.cellwright.plant;

import java.util.OptionalDouble;
import org.cellwright.io.Place;

/**
 * A spot on the floor. It has both coordinates or neither.
 *
 * @param place its row in the locations table
 */
public record Location(String name, OptionalDouble x, OptionalDouble y, Place place) {}
