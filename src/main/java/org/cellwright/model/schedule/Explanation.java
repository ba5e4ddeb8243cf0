package org.cellwright.model.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cellwright.model.Assessment;
import org.cellwright.model.Section;
import org.cellwright.model.schedule.PlainScorer.Booking;
import org.cellwright.model.schedule.ScheduleDesign.Position;
import org.cellwright.model.schedule.Shop.Job;
import org.cellwright.model.schedule.Shop.Task;
import org.cellwright.util.Words;

/**
 * A schedule as tables: where machines stand, what each does when, and where a part's time goes.
 */
final class Explanation {
  private final Shop shop;
  private final PlainScorer scorer;
  private final ScheduleDesign design;

  Explanation(Shop shop, PlainScorer scorer, ScheduleDesign design) {
    this.shop = shop;
    this.scorer = scorer;
    this.design = design;
  }

  List<Section> sections() {
    return shop.cells() == 0 ? List.of(machines(), parts()) : List.of(cells(), machines(), parts());
  }

  /** For each part, the first of the cells with most of its operations. */
  Map<String, Integer> families() {
    Map<String, Integer> families = new LinkedHashMap<>();
    for (Job job : shop.jobs()) {
      Map<Integer, Integer> operations = new TreeMap<>();
      job.tasks()
          .forEach(
              task -> operations.merge(design.position(task.machine()).cell(), 1, Integer::sum));
      families.put(
          job.part(),
          Collections.max(operations.entrySet(), Map.Entry.comparingByValue()).getKey());
    }
    return families;
  }

  private Section cells() {
    List<List<Object>> rows = new ArrayList<>();
    for (int cell = 1; cell <= shop.cells(); cell++) {
      List<Map.Entry<String, Position>> here = new ArrayList<>();
      for (Map.Entry<String, Position> entry : design.positions().entrySet()) {
        if (entry.getValue().cell() == cell) {
          here.add(entry);
        }
      }
      here.sort(Map.Entry.comparingByValue((a, b) -> Integer.compare(a.slot(), b.slot())));
      rows.add(
          List.of(cell, here.stream().map(e -> e.getValue().slot() + ": " + e.getKey()).toList()));
    }
    return new Section("Cells", List.of("cell", "slot: machine"), rows);
  }

  private Section machines() {
    List<List<Object>> rows = new ArrayList<>();
    scorer
        .bookings(design)
        .forEach(
            (machine, all) ->
                rows.add(
                    List.of(
                        machine,
                        Assessment.tidy(all.stream().mapToDouble(b -> b.end() - b.start()).sum()),
                        all.stream().map(Explanation::describe).toList())));
    return new Section("Machines", List.of("machine", "busy", "parts and their start times"), rows);
  }

  private static String describe(Booking booking) {
    return booking.part() + " at " + Words.number(booking.start());
  }

  private Section parts() {
    Map<String, Integer> families = shop.cells() == 0 ? Map.of() : families();
    List<List<Object>> rows = new ArrayList<>();
    for (Job job : shop.jobs()) {
      int steps = job.tasks().size();
      long work = job.tasks().stream().mapToLong(Task::length).sum();
      long travel =
          IntStream.range(0, steps).mapToLong(i -> scorer.travel(design.positions(), job, i)).sum();
      double end = Assessment.tidy(scorer.end(design, job, steps - 1));
      double idle = end - shop.time(work + travel);
      double waiting = Math.abs(idle) < 1e-13 * end ? 0 : idle;
      rows.add(
          shop.cells() == 0
              ? List.of(job.part(), shop.time(work), waiting, end)
              : List.of(
                  job.part(),
                  families.getOrDefault(job.part(), 0),
                  shop.time(work),
                  shop.time(travel),
                  waiting,
                  end));
    }
    List<String> header =
        shop.cells() == 0
            ? List.of("part", "work", "waiting", "end")
            : List.of("part", "family", "work", "travel", "waiting", "end");
    return new Section("Parts", header, rows);
  }
}
