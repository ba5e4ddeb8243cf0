package org.cellwright.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.cellwright.util.Words;

/** Writes CSV in which no name can act as a spreadsheet's formula. */
public final class CsvText {
  private static final String RISKY = "=+-@\t\r'";
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private CsvText() {}

  /** Text that is not ASCII starts with a byte-order mark, without which Excel misreads it. */
  public static String of(List<List<Object>> rows) {
    StringBuilder text = new StringBuilder();
    try {
      for (List<Object> row : rows) {
        FORMAT.printRecord(text, row.stream().map(CsvText::cell).toArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (text.chars().allMatch(c -> c < 128) ? "" : String.valueOf((char) 0xFEFF)) + text;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      return Words.number(number);
    }
    String text = value.toString();
    return value instanceof String && isRisky(text) ? "'" + text : text;
  }

  private static boolean isRisky(String text) {
    return !text.isEmpty() && RISKY.indexOf(text.charAt(0)) >= 0;
  }

  /** A name as it was before it was written. */
  public static String restore(String cell) {
    return cell.startsWith("'") && isRisky(cell.substring(1)) ? cell.substring(1) : cell;
  }
}
