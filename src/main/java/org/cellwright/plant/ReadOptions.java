package org.cellwright.plant;

import java.nio.file.Path;
import org.cellwright.io.InputException;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** How to read a plant. It is immutable: each option returns new options. */
public final class ReadOptions {
  /** The formats of benchmark files. */
  public enum Format {
    /** The OR-Library's job shops: a line of machine and time pairs for each job. */
    JOBSHOP,

    /** Taillard's job shops: a matrix of times, and one of machines. */
    TAILLARD,
/** QAPLIB's quadratic assignment problems: a matrix of flows, and one of distances. */
QAPLIB,
/** Each machine's parts, as lists or as a 0/1 matrix in CSV. */
INCIDENCE;

    /** The name that {@code --format} takes. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<String, String> settings;
  private final Optional<Format> format;
  private final Optional<String> instance;

  private ReadOptions(
      Map<String, String> settings, Optional<Format> format, Optional<String> instance) {
    this.settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    this.format = format;
    this.instance = instance;
  }

  /** With settings that win over the plant's own. An empty value unsets one. */
  public static ReadOptions of(Map<String, String> settings) {
    return new ReadOptions(settings, Optional.empty(), Optional.empty());
  }

  /** Names the file's format, which is otherwise told from its content. */
  public ReadOptions format(Format given) {
    return new ReadOptions(settings, Optional.of(given), instance);
  }

  Optional<Format> format() {
    return format;
  }

  /** Picks from a file of several instances, by name or by number from 1. */
  public ReadOptions instance(String given) {
    return new ReadOptions(settings, format, Optional.of(given));
  }

  Optional<String> instance() {
    return instance;
  }

  Map<String, String> settings() {
    return settings;
  }

boolean namesModel(String name) { return name.equalsIgnoreCase(settings.get("model")); }

void refuseInstance(Path file) { if (instance.isPresent()) { throw new InputException(file + " is not a file of instances. Leave out --instance."); } }
}
