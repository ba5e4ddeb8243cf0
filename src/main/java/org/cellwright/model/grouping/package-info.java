/** Part families and machine cells from routings alone. Start at {@link Grouping}. */
package org.cellwright.model.grouping;
