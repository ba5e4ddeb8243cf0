/** Virtual cells with balanced loads. Start at {@link Virtual}. */
package org.cellwright.model.virtual;
