package org.cellwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cellwright.plant.Field;
import org.cellwright.testing.Child;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @Test
  void theJavaSnippetsCompileAndRun() throws IOException {
    String imports =
        Stream.of("", ".batch", ".device", ".plant", ".model.reliability")
            .map(name -> "import org.cellwright" + name + ".*;\n")
            .collect(Collectors.joining("", "import java.nio.file.*;\nimport java.time.*;\n", ""));
    String body = "{" + String.join("}{", blocks("docs/java-api.md", "java")) + "}";
    Path source =
        Plants.file(
            "Snippets.java",
            imports + "class Snippets { public static void main(String[] a) {" + body + "}}");

    Outcome outcome =
        new Child()
            .exec(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());

    assertThat(outcome.exits(0).out())
        .startsWith("13500.0 {intercell=13500.0")
        .contains("true CellDesign");
  }

  @Test
  void theReadmeShowsWhatTheCommandPrints() throws IOException {
    String shown =
        Files.readString(Path.of("README.md")).replaceFirst("(?s).*```\n(Cells.*?)```.*", "$1");

    assertThat(Outcome.of("solve", Plants.DIESEL).exits(0).out())
        .contains(shown.split("\\.\\.\\.\n"));
  }

  @Test
  void everyColumnAndSettingIsDescribed() throws IOException {
    String page = Files.readString(Path.of("docs", "plants.md"));

    assertThat(Field.values()).allSatisfy(field -> assertThat(page).contains("`" + field + "`"));
  }
}
