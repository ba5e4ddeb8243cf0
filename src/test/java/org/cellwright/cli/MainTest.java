package org.cellwright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.cellwright.io.JsonValue;
import org.cellwright.testing.Child;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve",
        "evaluate",
        "genes",
        "crosscheck",
        "bench",
        "new",
        "tune",
        "devices",
        "checkup"
      })
  void everyCommandHasHelpAndItsOptionsAreInTheManual(String command) throws IOException {
    String help = Outcome.of(command, "--help").exits(0).out();
    String manual = Files.readString(Path.of("docs", "command-line.md"));

    assertThat(Outcome.of("--help").exits(0).out()).contains(command);
    assertThat(help).contains("Usage: cellwright " + command);
    assertThat(help.split("[^-\\w]+"))
        .filteredOn(word -> word.startsWith("--"))
        .isNotEmpty()
        .allSatisfy(option -> assertThat(manual).contains(option));
  }

  @Test
  void noCommandShowsTheUsageAndExits2() {
    assertThat(Outcome.of().exits(2).err()).contains("Usage: cellwright");
  }

  @ParameterizedTest
  @CsvSource({"500ms, PT0.5S", "10s, PT10S", "2, PT2S", "1.5m, PT90S", "1h, PT1H"})
  void timesAreReadWithTheirUnits(String text, Duration expected) {
    assertThat(new DurationConverter().convert(text)).isEqualTo(expected);
  }

  @Test
  void genesAreDescribedWithTheirVersion() {
    JsonValue json = Outcome.of("genes", Plants.DIESEL, "--json").exits(0).json();

    assertThat(json.get("version").whole()).isEqualTo(1);
    assertThat(json.get("genes").items()).hasSize(3 + 22);
    assertThat(Outcome.of("genes", Plants.DIESEL).out())
        .contains("version 1", "0 to 2  cell of MC-206");
  }

  @Test
  void benchReportsEachDeviceInThePromisedForm() {
    Outcome outcome =
        Outcome.of(
            "bench", Plants.DIESEL, "--device", "java", "--time", "10ms", "--batch", 500, "--json");

    JsonValue device = outcome.exits(0).json().get("devices").items().get(0);
    assertThat(device.get("device").name()).isEqualTo("java");
    assertThat(device.get("batch").whole()).isEqualTo(500);
    assertThat(device.get("evaluations_per_second").number()).isPositive();
  }

  @Test
  void checkupCoversEveryPlantAndReportsFailures() throws IOException {
    Path folder = Plants.scratch();
    Files.move(
        Plants.write("routings", "part,machine|P,A|P,B", "settings", "name,value|cells,2"),
        folder.resolve("good"));

    assertThat(Outcome.of("checkup", folder, "--time", "1ms").exits(0).out())
        .contains("no differing bit", "evaluations a second", "All checks passed.");
    Files.createDirectory(folder.resolve("empty"));
    assertThat(Outcome.of("checkup", folder, "--time", "1ms").exits(2).out())
        .contains("FAILED: cellwright crosscheck");
  }

  @Test
  void outputDoesNotDependOnTheLocale() {
    Child child =
        new Child().env("LC_ALL", "C").option("-Duser.language=tr").option("-Duser.country=TR");

    Outcome outcome =
        child.cellwright(
            "solve",
            Plants.fixture("german-excel.csv"),
            "--set",
            "cells=2",
            "--set",
            "max_cell_size=1",
            "--set",
            "DEMAND=1234.5",
            "--search",
            "memetic",
            "--device",
            "java");

    assertThat(outcome.exits(0).out()).contains("Fräse", "Objective 1,234.50", "memetic");
  }
}
