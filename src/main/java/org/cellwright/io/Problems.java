package org.cellwright.io;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cellwright.util.Words;

/** Collects errors and warnings, so that a user sees them all at once. */
public final class Problems {
  private static final int CAP = 20;

  private final Capped errors = new Capped("error");
  private final Capped warnings = new Capped("warning");

  /** Records something that makes the input unusable. */
  public void error(String message) {
    errors.add(message);
  }

  /** Records something that makes the input unusable, and where. */
  public void error(Object where, String message) {
    errors.add(where + ": " + message);
  }

  /** Records something that may not be what the user meant, and where. */
  public void warn(Object where, String message) {
    warnings.add(where + ": " + message);
  }

  /** The warnings so far. */
  public List<String> warnings() {
    return warnings.list();
  }

  /**
   * Stops if there has been an error.
   *
   * @throws InputException with the errors
   */
  public void check() {
    if (!errors.messages.isEmpty()) {
      throw new InputException(errors.list());
    }
  }

  private static final class Capped {
    private final String noun;
    private final Set<String> messages = new LinkedHashSet<>();
    private int more;

    Capped(String noun) {
      this.noun = noun;
    }

    void add(String message) {
      if (messages.size() < CAP) {
        messages.add(message);
      } else if (!messages.contains(message)) {
        more++;
      }
    }

    List<String> list() {
      List<String> all = new ArrayList<>(messages);
      if (more > 0) {
        all.add("... and " + Words.count(more, "more " + noun) + ".");
      }
      return List.copyOf(all);
    }
  }
}
