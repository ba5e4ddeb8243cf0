package org.cellwright.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cellwright.io.Problems;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.util.Spelling;
import org.cellwright.util.Words;

/** Internal. What models share in matching a design's names to a plant's. */
public final class Names {
  private Names() {}

  /** Records an error for each name that a design gives but the plant lacks. */
  public static void refuseStrangers(
      String noun, Collection<String> given, Set<String> known, String where, Problems problems) {
    for (String name : given) {
      if (!known.contains(name)) {
        String advice = Spelling.suggest(name, known, "Is the design for another plant?");
        problems.error(
            where, "the plant has no %s %s. %s".formatted(noun, Words.quote(name), advice));
      }
    }
  }

  /** What a design holds for a name. */
  public static <T> T find(Map<String, T> map, String name) {
    T value = map.get(name);
    if (value == null) {
      throw new IllegalArgumentException("The design has nothing for " + name);
    }
    return value;
  }

  /** The warnings, and for a model without route choice, one on the routes that it passes over. */
  public static List<String> andUnusedRoutes(List<String> warnings, Plant plant, String model) {
    List<String> all = new ArrayList<>(warnings);
    List<String> parts =
        plant.parts().stream().filter(part -> part.routes().size() > 1).map(Part::name).toList();
    if (!parts.isEmpty()) {
      all.add(
          "the %s model does not choose routes, so it takes the first of %s."
              .formatted(model, Words.list(parts)));
    }
    return all;
  }
}
