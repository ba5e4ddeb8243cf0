/** Routes and cells that allow for breakdowns. Start at {@link Reliability}. */
package org.cellwright.model.reliability;
