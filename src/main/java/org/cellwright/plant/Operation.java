package org.cellwright.plant;

import org.cellwright.io.Place;

/**
 * One step of a route.
 *
 * @param machine the name of the machine that does it
 * @param time for one piece, in the plant's time unit; NaN where the routing gives none
 * @param place its row in the routings
 */
public record Operation(String machine, double time, Place place) {
  /** Whether the routing gives a time. */
  public boolean hasTime() {
    return !Double.isNaN(time);
  }
}
