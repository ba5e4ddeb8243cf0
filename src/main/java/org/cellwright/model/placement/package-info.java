/** Machines on a floor: the quadratic assignment problem. Start at {@link Placement}. */
package org.cellwright.model.placement;
