/** The shop as immutable records, read from tables and validated. Start at {@link Plant}. */
package org.cellwright.plant;
