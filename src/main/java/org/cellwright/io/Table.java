package org.cellwright.io;

import java.text.Normalizer;
import java.util.List;

/**
 * Text in rows and columns, as it stood in a file.
 *
 * @param source what to call it in a message
 * @param header the names of the columns
 * @param rows the rows below the header that are not empty
 * @param delimiter that of the CSV file, which hints at how it writes numbers; else {@link #TYPED}
 */
public record Table(String source, Row header, List<Row> rows, char delimiter) {
  /** In place of a delimiter, for a file whose numbers are numbers and not text. */
  public static final char TYPED = 0;

  /**
   * One row.
   *
   * @param number as a spreadsheet shows it, from 1
   * @param cells without the spaces around them; there may be fewer than the table has columns
   */
  public record Row(int number, List<String> cells) {
    /** A cell's text, which is empty beyond the end of the row. */
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** Whether no cell holds anything. */
    public boolean isEmpty() {
      return cells.stream().allMatch(String::isEmpty);
    }
  }

  /** Where a row stands. */
  public Place place(Row row) {
    return new Place(source, row.number());
  }

  /**
   * Text without the spaces around it, no-break and zero-width ones included. What looks the same
   * inside it is made the same: accents are composed, and a no-break space becomes a space.
   */
  static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return Normalizer.normalize(text.substring(from, to), Normalizer.Form.NFC)
        .replace('\u00a0', ' ');
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
  }
}
