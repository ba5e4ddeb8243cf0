package org.cellwright.report;

import java.util.List;

/** Points joined by steps: a search's convergence, or a Pareto front. */
final class Chart {
  private static final double WIDTH = 720;
  private static final double HEIGHT = 270;
  private static final double LEFT = 96;
  private static final double BOTTOM = HEIGHT - 44;

  /** A point. A tag is written beside it, and a note shows when it is pointed at. */
  record Point(double across, double up, String tag, String note, boolean chosen) {}

  private Chart() {}

  static void draw(Markup page, String acrossName, String upName, List<Point> points) {
    Axis across = Axis.around(points.stream().mapToDouble(Point::across).summaryStatistics(), LEFT, WIDTH - 30, 7);
    Axis up = Axis.around(points.stream().mapToDouble(Point::up).summaryStatistics(), BOTTOM, 24, 5);
    page.picture(WIDTH, HEIGHT, upName + " against " + acrossName);
    for (double mark : up.marks()) {
      page.shape("line", "class", "grid", "x1", LEFT, "x2", WIDTH - 30, "y1", up.at(mark), "y2", up.at(mark));
      page.leaf("text", up.text(mark), "class", "axis", "x", LEFT - 8, "y", up.at(mark), "text-anchor", "end");
    }
    for (double mark : across.marks()) {
      page.shape("line", "class", "grid", "x1", across.at(mark), "x2", across.at(mark), "y1", 24, "y2", BOTTOM);
      page.leaf("text", across.text(mark), "class", "axis", "x", across.at(mark), "y", BOTTOM + 13, "text-anchor", "middle");
    }
    page.leaf("text", acrossName, "class", "axis", "x", (LEFT + WIDTH) / 2, "y", HEIGHT - 10, "text-anchor", "middle");
    page.leaf("text", upName, "class", "axis", "x", LEFT - 8, "y", 9, "text-anchor", "end");
    StringBuilder path = new StringBuilder();
    for (Point point : points) {
      path.append(path.isEmpty() ? "M" : "H").append(Markup.number(across.at(point.across()))).append(point == points.get(0) ? " " : "V").append(Markup.number(up.at(point.up())));
    }
    page.shape("path", "class", "curve", "d", path);
    double taggedX = 0;
    double taggedY = 0;
    for (Point point : points) {
      double x = across.at(point.across());
      double y = up.at(point.up());
      page.open("circle", "class", point.chosen() ? "dot chosen" : "dot", "cx", x, "cy", y, "r", point.chosen() ? 6 : 3).leaf("title", point.note()).close();
      if (!point.tag().isEmpty() && (x - taggedX > 18 || y - taggedY > 13)) {
        page.leaf("text", point.tag(), "class", "axis", "x", x + 6, "y", y - 9);
        taggedX = x;
        taggedY = y;
      }
    }
    page.close();
  }
}
