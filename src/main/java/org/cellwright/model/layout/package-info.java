/** Cells and lines over several periods, with uncertain demand. Start at {@link Layout}. */
package org.cellwright.model.layout;
