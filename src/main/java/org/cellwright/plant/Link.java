package org.cellwright.plant;

import org.cellwright.io.Place;

/**
 * An amount between two named things: a distance, a flow, or how many of a component (to) go into
 * its parent (from).
 *
 * @param place its row in its table
 */
public record Link(String from, String to, double amount, Place place) {}
