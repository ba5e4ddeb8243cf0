/** Flat populations, their scores, and the evaluator that turns one into the other. */
package org.cellwright.batch;
