package org.cellwright.report;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cellwright.model.Figure;

/**
 * What changes from period to period. These are HTML, so that long rows wrap and pages break well.
 */
final class PeriodPictures {
  /** More periods than this go in a further table. */
  private static final int MOST_COLUMNS = 6;

  private PeriodPictures() {}

  static void draw(Markup page, Figure.Rows rows) {
    page.leaf("p", rows.note(), "class", "note");
    for (int period = 0; period < rows.periods().size(); period++) {
      page.open("div", "class", "period").leaf("h3", "Period " + (period + 1));
      List<List<Figure.Box>> cells = rows.periods().get(period);
      for (int cell = 0; cell < cells.size(); cell++) {
        page.open("div", "class", "line " + Markup.colour(cell + 1))
            .leaf("b", "Cell " + (cell + 1))
            .open("div");
        for (Figure.Box box : cells.get(cell)) {
          page.open("span", "class", box.change().isEmpty() ? "box" : "box changed")
              .text(box.name() + " ×" + box.copies())
              .leaf("small", box.change())
              .close();
        }
        page.close().close();
      }
      page.close();
    }
  }

  static void draw(Markup page, Figure.Amounts amounts) {
    page.open("p", "class", "note");
    for (int series = 0; series < amounts.series().size(); series++) {
      page.leaf("i", "", "class", "key " + Markup.colour(series + 1))
          .text(amounts.series().get(series));
    }
    page.close();
    double most =
        amounts.values().values().stream()
            .flatMap(List::stream)
            .flatMap(List::stream)
            .reduce(Double.MIN_NORMAL, Math::max);
    int periods = amounts.values().values().iterator().next().size();
    for (int first = 0; first < periods; first += MOST_COLUMNS) {
      int end = Math.min(periods, first + MOST_COLUMNS);
      page.open("table", "class", "amounts").open("thead").open("tr").leaf("th", "part");
      IntStream.range(first, end).forEach(period -> page.leaf("th", "period " + (period + 1)));
      page.close().close().open("tbody");
      for (Map.Entry<String, List<List<Double>>> row : amounts.values().entrySet()) {
        page.open("tr").leaf("td", row.getKey());
        row.getValue().subList(first, end).forEach(values -> bars(page, values, most));
        page.close();
      }
      page.close().close();
    }
  }

  private static void bars(Markup page, List<Double> values, double most) {
    page.open("td");
    for (int series = 0; series < values.size(); series++) {
      double value = values.get(series);
      if (value > 0) {
        page.open("div")
            .leaf(
                "i",
                "",
                "class",
                "meter " + Markup.colour(series + 1),
                "style",
                "width:" + Markup.number(65 * value / most) + "%")
            .text(TextTable.amount(value < 10 ? value : Math.rint(value)))
            .close();
      }
    }
    page.close();
  }
}
