/**
 * The genetic algorithms. They know no model and no back end. Internal, but for {@link
 * org.cellwright.search.Progress}.
 */
package org.cellwright.search;
