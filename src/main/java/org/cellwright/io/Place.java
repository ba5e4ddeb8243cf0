package org.cellwright.io;

/**
 * Where a value came from, for messages.
 *
 * @param source a file, a table in a file, or an option
 * @param row as a spreadsheet numbers it, from 1; 0 where the source has no rows
 */
public record Place(String source, int row) {
  /** This place and a column in it. */
  public String column(String column) {
    return row == 0 ? source : this + ", column " + column;
  }

  @Override
  public String toString() {
    return row == 0 ? source : source + ", row " + row;
  }
}
