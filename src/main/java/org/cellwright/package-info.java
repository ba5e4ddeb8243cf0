/** Solves a model of a plant. Start at {@link org.cellwright.Solver}. */
package org.cellwright;
