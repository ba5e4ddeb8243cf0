/** Internal. Linear and integer programs, and the solvers of OR-Tools. It knows no model. */
package org.cellwright.exact;
