package org.cellwright;

import org.cellwright.model.grouping.Grouping;
import org.cellwright.model.placement.Placement;

import org.cellwright.model.lotsizing.Lotsizing;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.cellwright.io.InputException;
import org.cellwright.model.Model;
import org.cellwright.model.layout.Layout;
import org.cellwright.model.reliability.Reliability;
import org.cellwright.model.schedule.Schedule;
import org.cellwright.model.virtual.Virtual;
import org.cellwright.plant.Field;
import org.cellwright.plant.Plant;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** The models by name. */
public final class Models {
  /** A new model is registered here. */
  private static final Map<String, Function<Plant, Model<?>>> ALL =
      Map.of(
          Reliability.NAME,
          Reliability::new,
          Layout.NAME,
          Layout::new,
          Virtual.NAME, Virtual::new, Lotsizing.NAME, Lotsizing::new, Grouping.NAME, Grouping::new, Placement.NAME, Placement::new,
          Schedule.NAME,
          Schedule::new);

  private Models() {}

  /** The names that {@code --model} takes. */
  public static List<String> names() {
    return ALL.keySet().stream().sorted().toList();
  }

  /**
   * The model that a plant's {@code model} setting names; without one, reliability if it sets {@code cells}, placement if it has flows but no routings, and else grouping.
   *
   * @throws InputException if there is no such model, or the plant does not suit it
   */
  public static Model<?> of(Plant plant) {
    String given = plant.settings().word(Field.MODEL);
    String name = given.isEmpty() ? usual(plant) : given.toLowerCase(Locale.ROOT);
    Function<Plant, Model<?>> model = ALL.get(name);
    if (model == null) {
      throw new InputException(
          "%s: there is no model %s. %s"
              .formatted(
                  plant.settings().place(Field.MODEL).orElseThrow().column("value"),
                  Words.quote(given),
                  Spelling.suggest(name, names(), "Use " + Words.choice(names()) + ".")));
    }
    return model.apply(plant);
  }

private static String usual(Plant plant) { if (plant.parts().isEmpty()) { return Placement.NAME; } return plant.settings().whole(Field.CELLS).isPresent() ? Reliability.NAME : Grouping.NAME; }
}
