package org.cellwright.report;

import java.util.stream.Collectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cellwright.Result;
import org.cellwright.Run;
import org.cellwright.model.Names;
import org.cellwright.model.Section;
import org.cellwright.model.TwoGoals;
import org.cellwright.plant.Plant;
import org.cellwright.util.Words;

/** A result as text. The totals come last, so that they stay on the screen. */
public final class Summary {
  private Summary() {}

  /** The design, its costs, any violations, and how it was found. */
  public static <D> String of(Result<D> result) {
    Plant plant = result.model().plant();
    List<String> blocks = new ArrayList<>();
    blocks.add(
        "%s: %s, %s, %s model\n"
            .formatted(
                plant.source(),
                Words.count(plant.parts().size(), "part"),
                Words.count(plant.machines().size(), "machine"),
                result.model().name()));
    result.model().explain(result.design()).forEach(section -> blocks.add(TextTable.of(section)));
    List<List<Object>> costs = new ArrayList<>();
    result.costs().forEach((name, cost) -> costs.add(List.of(name, cost)));
    blocks.add(TextTable.of(new Section("Costs", List.of("term", "amount"), costs)));
    if (result.model() instanceof TwoGoals<D> model && !result.front().isEmpty()) {
      blocks.add(TextTable.of(front(result, model.goals())));
    }
    blocks.add(verdict(result) + result.run().map(Summary::describe).orElse(""));
    return String.join("\n", blocks);
  }

  private static Section front(Result<?> result, List<String> goals) {
    List<List<Object>> rows = new ArrayList<>();
    for (Result<?> point : result.front()) {
      rows.add(
          List.of(
              rows.size() + 1,
              Names.find(point.costs(), goals.get(0)),
              Names.find(point.costs(), goals.get(1)),
              point.objective(),
              point.design().equals(result.design()) ? "shown above" : ""));
    }
    return new Section(
        "Pareto front", List.of("point", goals.get(0), goals.get(1), "objective", ""), rows);
  }

  private static String verdict(Result<?> result) {
    String objective = TextTable.amount(result.objective());
    if (result.feasible()) {
      String bound =
          result.bound().stream()
              .mapToObj(least -> " No design is " + (result.model().maximises() ? "above " : "below ") + TextTable.amount(least) + ".")
              .findFirst()
              .orElse("");
      return "Objective "
          + objective
          + (result.optimal() ? ", feasible and optimal.\n" : ", feasible." + bound + "\n");
    }
    StringBuilder text =
        new StringBuilder(
            result.impossible() ? "NO FEASIBLE DESIGN EXISTS, as the solver proved. The design above breaks " : result.run().isPresent()
                ? "NO FEASIBLE DESIGN FOUND. The design above is the nearest, and breaks "
                : "NOT FEASIBLE. This design breaks ");
    text.append(Words.count(result.violations().size(), "rule")).append(":\n");
    result
        .violations()
        .forEach(rule -> text.append("  ").append(Words.printable(rule)).append('\n'));
    return text + "Its objective would be " + objective + ".\n";
  }

  private static String describe(Run run) {
    return String.format(
        Locale.ROOT,
        "Search %s on %s, seed %d: %,d generations of %,d, %,d evaluations, %.2f s.\n",
        run.search(),
        run.device(),
        run.seed(),
        run.generations(),
        run.population(),
        run.evaluations(),
        run.seconds()) + run.lpShareSaved().stream().mapToObj(share -> String.format(Locale.ROOT, "The kernel ruled out %.1f%% of them without an LP.\n", 100 * share)).collect(Collectors.joining());
  }
}
