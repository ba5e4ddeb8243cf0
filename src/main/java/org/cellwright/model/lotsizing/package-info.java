/** Dynamic cells, lot sizes and quality. Start at {@link Lotsizing}. */
package org.cellwright.model.lotsizing;
