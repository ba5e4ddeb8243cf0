/**
 * Files as tables, JSON and arrays, whatever they describe. Internal, but for {@link
 * org.cellwright.io.InputException} and {@link org.cellwright.io.Place}.
 */
package org.cellwright.io;
