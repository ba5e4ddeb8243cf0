package org.cellwright.search;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Shares a run's time among its phases. */
final class Stopwatch {
  /**
   * Improvement and scoring are the device's, with their copies. Scoring includes breeding that is
   * done in the same kernel. Selection is all else on the host.
   */
  enum Phase {
    BREEDING,
    IMPROVEMENT,
    SCORING,
    SELECTION
  }

  private final Map<Phase, long[]> nanos = new EnumMap<>(Phase.class);
  private long last = System.nanoTime();

  Stopwatch() {
    Stream.of(Phase.values()).forEach(phase -> nanos.put(phase, new long[1]));
  }

  /** Counts the time since the last lap as a phase's. */
  void lap(Phase phase) {
    long now = System.nanoTime();
    Objects.requireNonNull(nanos.get(phase))[0] += now - last;
    last = now;
  }

  Map<String, Double> seconds() {
    lap(Phase.SELECTION);
    Map<String, Double> seconds = new LinkedHashMap<>();
    nanos.forEach(
        (phase, time) ->
            seconds.put(phase.name().toLowerCase(Locale.ROOT), (double) time[0] / 1e9));
    return Collections.unmodifiableMap(seconds);
  }
}
