package org.cellwright.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads 500ms, 10s, 1.5m or 2h. A bare number is seconds. */
final class DurationConverter implements ITypeConverter<Duration> {
  private static final Pattern TIME = Pattern.compile("(\\d*\\.?\\d+) ?(ms|s|sec|m|min|h|)");

  @Override
  public Duration convert(String text) {
    Matcher time = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    long nanos = 0;
    if (time.matches()) {
      double unit =
          switch (time.group(2)) {
            case "ms" -> 1e6;
            case "m", "min" -> 60e9;
            case "h" -> 3600e9;
            default -> 1e9;
          };
      nanos = Math.round(Double.parseDouble(time.group(1)) * unit);
    }
    if (nanos == 0) {
      throw new TypeConversionException(
          "'" + text + "' is not a time above 0. Write it like 500ms, 10s, 5m or 1h.");
    }
    return Duration.ofNanos(nanos);
  }
}
