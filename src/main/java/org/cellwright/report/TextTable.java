package org.cellwright.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cellwright.model.Section;
import org.cellwright.util.Words;

/** Lays a section out in columns. Numbers stand to the right, and a last, long list wraps. */
public final class TextTable {
  private static final int PAGE = 100;
  private static final String GAP = "  ";

  private TextTable() {}

  /** The title, if there is one, then the header and the rows, indented. */
  public static String of(Section section) {
    int columns = section.header().size();
    List<List<String>> lines = new ArrayList<>(List.of(section.header()));
    section.rows().forEach(row -> lines.add(new ArrayList<>()));
    boolean[] numeric = new boolean[columns];
    int[] widths = new int[columns];
    for (int column = 0; column < columns; column++) {
      int decimals = decimals(section, column);
      widths[column] = section.header().get(column).length();
      for (int row = 0; row < section.rows().size(); row++) {
        Object cell = section.rows().get(row).get(column);
        String text = Words.printable(text(cell, decimals));
        lines.get(row + 1).add(text);
        numeric[column] |= cell instanceof Number;
        widths[column] = Math.max(widths[column], text.length());
      }
    }
    StringBuilder out = new StringBuilder(section.title().isEmpty() ? "" : section.title() + "\n");
    for (List<String> cells : lines) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < columns; column++) {
        String text = cells.get(column);
        String padding = " ".repeat(widths[column] - text.length());
        line.append(GAP);
        boolean last = column == columns - 1;
        line.append(
            numeric[column] ? padding + text : last ? wrap(text, line.length()) : text + padding);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }

  /** An amount with thousands separators and only the decimals that it needs. */
  public static String amount(double value) {
    return text(value, decimals(value));
  }

  private static int decimals(Section section, int column) {
    double largest = 0;
    boolean whole = true;
    for (List<Object> row : section.rows()) {
      if (row.get(column) instanceof Double value) {
        largest = Math.max(largest, Math.abs(value));
        whole &= decimals(value) == 0;
      }
    }
    return whole ? 0 : Math.max(2, decimals(largest));
  }

  /** None for a whole number, else two, or enough to show four digits of one below 1. */
  private static int decimals(double value) {
    if (Math.abs(value - Math.rint(value)) <= 1e-12 * Math.abs(value)) {
      return 0;
    }
    return Math.abs(value) >= 1 ? 2 : 3 - (int) Math.floor(Math.log10(Math.abs(value)));
  }

  private static String text(Object cell, int decimals) {
    if (cell instanceof Double value) {
      return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }
    if (cell instanceof List<?> names) {
      return names.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
    return cell.toString();
  }

  private static String wrap(String text, int indent) {
    int room = Math.max(PAGE - indent, PAGE / 3);
    StringBuilder out = new StringBuilder();
    int from = 0;
    while (text.length() - from > room) {
      int comma = text.lastIndexOf(", ", from + room - 1);
      int cut = comma > from ? comma + 1 : text.lastIndexOf(' ', from + room);
      if (cut <= from) {
        break;
      }
      out.append(text, from, cut).append('\n').append(" ".repeat(indent));
      from = cut + 1;
    }
    return out.append(text, from, text.length()).toString();
  }
}
