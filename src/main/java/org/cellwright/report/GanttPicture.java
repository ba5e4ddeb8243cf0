package org.cellwright.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cellwright.model.Figure;
import org.cellwright.model.Figure.Bar;
import org.cellwright.model.Figure.Member;
import org.cellwright.model.Names;

/**
 * A row for each machine and a bar for each operation. Many rows come in sheets that fit a page.
 */
final class GanttPicture {
  private static final double WIDTH = 980;
  private static final double TOP = 34;
  private static final int MOST_ROWS = 50;

  /** With more, lines from machine to machine would hide the bars. */
  private static final int MOST_LINKS = 80;

  private final Markup page;
  private final Figure.Gantt gantt;
  private final Map<String, Integer> parts = new HashMap<>();
  private final boolean linked;
  private final double row;
  private final double left;
  private final Axis time;

  private GanttPicture(Markup page, Figure.Gantt gantt) {
    this.page = page;
    this.gantt = gantt;
    gantt.bars().forEach(bar -> parts.putIfAbsent(bar.part(), parts.size() + 1));
    this.linked = gantt.machines().size() <= MOST_ROWS && gantt.bars().size() <= MOST_LINKS;
    this.row = gantt.machines().size() <= 24 ? 30 : 20;
    this.left =
        Markup.room(gantt.machines().stream().map(Member::name), 12)
            + (gantt.machines().get(0).cell() > 0 ? 62 : 12);
    this.time =
        new Axis(
            Math.min(0, gantt.bars().stream().mapToDouble(Bar::start).min().orElse(0)),
            gantt.bars().stream().mapToDouble(Bar::end).max().orElse(0),
            left,
            WIDTH - 30,
            10);
  }

  static void draw(Markup page, Figure.Gantt gantt) {
    GanttPicture picture = new GanttPicture(page, gantt);
    boolean travels = gantt.bars().stream().anyMatch(bar -> bar.arrived() > bar.left());
    page.leaf(
        "p",
        "A part keeps its colour. Point at a bar for its times."
            + (!travels
                ? ""
                : picture.linked
                    ? " A black line is a part's travel to its next machine."
                    : " A black line above a row is a part's travel to that machine."),
        "class",
        "note");
    List<Member> all = gantt.machines();
    int sheets = (all.size() + MOST_ROWS - 1) / MOST_ROWS;
    for (int sheet = 0; sheet < sheets; sheet++) {
      picture.sheet(all.subList(sheet * all.size() / sheets, (sheet + 1) * all.size() / sheets));
    }
  }

  private void sheet(List<Member> machines) {
    double bottom = TOP + row * machines.size();
    page.picture(WIDTH, bottom + 4, gantt.title());
    Map<String, Double> tops = new HashMap<>();
    int cell = 0;
    for (Member machine : machines) {
      double top = TOP + row * tops.size();
      tops.put(machine.name(), top);
      page.line(machine.cell() == cell ? "grid" : "frame", 0, top, WIDTH - 30, top);
      page.label(
          machine.name(),
          Markup.room(Stream.of(machine.name()), 12),
          12,
          "x",
          left - 6,
          "y",
          top + row / 2,
          "text-anchor",
          "end");
      if (machine.cell() != cell) {
        page.mark("Cell " + machine.cell(), 0, top + row / 2, "start");
      }
      cell = machine.cell();
    }
    for (double mark : time.marks()) {
      page.line("grid", time.at(mark), TOP, time.at(mark), bottom);
      page.mark(time.text(mark), time.at(mark), TOP - 9, "middle");
    }
    page.mark(gantt.unit(), left, 8, "start");
    List<Bar> bars = gantt.bars().stream().filter(bar -> tops.containsKey(bar.machine())).toList();
    bars.forEach(bar -> bar(bar, Names.find(tops, bar.machine())));
    bars.stream().filter(bar -> bar.arrived() > bar.left()).forEach(bar -> travel(bar, tops));
    page.close();
  }

  private void bar(Bar bar, double top) {
    double width = Math.max(0.8, time.at(bar.end()) - time.at(bar.start()));
    page.open(
        "rect",
        "class",
        "bar " + Markup.colour(Names.find(parts, bar.part())),
        "x",
        time.at(bar.start()),
        "y",
        top + 4,
        "width",
        width,
        "height",
        row - 6);
    page.leaf(
            "title",
            "%s on %s, %s to %s"
                .formatted(
                    bar.part(),
                    bar.machine(),
                    TextTable.amount(bar.start()),
                    TextTable.amount(bar.end())))
        .close();
    double room = Markup.room(Stream.of(bar.part()), 9.5);
    if (room <= width || width > 40) {
      page.label(
          bar.part(),
          width,
          9.5,
          "class",
          "inbar",
          "x",
          time.at(bar.start()) + width / 2,
          "y",
          top + 1 + row / 2);
    }
  }

  private void travel(Bar bar, Map<String, Double> tops) {
    double top = Names.find(tops, bar.machine());
    page.line(
        "travel",
        time.at(bar.left()),
        linked ? Names.find(tops, bar.from()) + row / 2 : top + 2,
        time.at(bar.arrived()),
        linked ? top + row / 2 : top + 2);
  }
}
