package org.cellwright.device.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cellwright.device.Device;
import org.cellwright.kernel.Program;
import org.cellwright.kernel.SourceFile;
import org.cellwright.testing.Child;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the GPU form of the kernels in a simulator that reports stray accesses and races. */
class OclgrindTest {
  private static Child underOclgrind() throws IOException {
    Needs.linux();
    Path prefix = Needs.program("oclgrind").toRealPath().getParent().getParent();
    Path driver = prefix.resolve("lib/oclgrind/liboclgrind-rt-icd.so");
    Needs.that(Files.exists(driver), "needs " + driver);
    Path vendors = Plants.file("oclgrind.icd", driver + "\n").toAbsolutePath().getParent();
    return new Child()
        .env("OCL_ICD_VENDORS", vendors)
        .env("OCLGRIND_DATA_RACES", 1)
        .env("OCLGRIND_UNIFORM_WRITES", 1)
        .env("OCLGRIND_CHECK_API", 1)
        .env("OCLGRIND_MAX_WGSIZE", 256)
        .env("OCLGRIND_LOCAL_MEM_SIZE", 32_768)
        .env("OCLGRIND_MAX_ERRORS", 5);
  }

  /** Oclgrind interprets every instruction, so each kernel gets its smallest example. */
  @ParameterizedTest
  @MethodSource("org.cellwright.testing.Plants#smallest")
  void everyKernelMatchesJavaWithNoDiagnostics(Path plant) throws IOException {
    Outcome outcome =
        underOclgrind()
            .cellwright(
                "crosscheck", plant, "--device", "opencl", "--batch", 300, "--steps", 100, "-q")
            .exits(0);

    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).contains("no differing bit");
  }

  @Test
  void raceWouldBeReported() throws IOException {
    assertThat(underOclgrind().run(Racing.class).err()).contains("data race");
  }

  /** Loads a kernel in which every worker also writes its neighbour's tile. */
  static final class Racing {
    public static void main(String[] args) {
      Program good = Plants.model(Plants.GEARBOX).program();
      String text =
          good.source()
              .text()
              .replace("*cost = total;", "*cost = total; ((GLOBAL lanes *)tile)[1] = 0;");
      try (Device device = Device.named("opencl")) {
        device.load(good.withSource(new SourceFile("racing.cl", text)));
      }
    }
  }
}
