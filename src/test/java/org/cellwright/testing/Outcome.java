package org.cellwright.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.cellwright.cli.Main;
import org.cellwright.io.JsonValue;

/** What a command did. */
public record Outcome(int code, String out, String err) {
  /** Runs the command line in this JVM. */
  public static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
    int code = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(code, out.toString(), err.toString());
  }

  /** Checks the exit code, and that no stack trace was shown. */
  public Outcome exits(int expected) {
    assertThat(code).as("exit code; stdout:%n%s%nstderr:%n%s", out, err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }

  public JsonValue json() {
    return JsonValue.parse("stdout", out);
  }
}
