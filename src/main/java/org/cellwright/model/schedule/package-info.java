/** Cells, slots and a job-shop schedule together. Start at {@link Schedule}. */
package org.cellwright.model.schedule;
