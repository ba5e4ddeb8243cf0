package org.cellwright.device;

import static org.assertj.core.api.Assertions.assertThat;

import org.cellwright.testing.Child;
import org.cellwright.testing.Needs;
import org.cellwright.testing.StandIn;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LeakTest {
  @ParameterizedTest
  @ValueSource(strings = {"java", "opencl", "cuda"})
  void thousandCyclesLeakNothing(String device) {
    Needs.linux();
    if (device.equals("opencl")) {
      Needs.openCl();
    }
    Child child = device.equals("cuda") ? StandIn.withNvrtc() : new Child();
    // A heap of fixed size, touched at the start, leaves native memory as all that can grow.
    child
        .option("-Xms64m")
        .option("-Xmx64m")
        .option("-XX:+AlwaysPreTouch")
        .env("MALLOC_ARENA_MAX", 1);

    assertThat(child.run(Cycles.class, device).exits(0).err()).doesNotContain("stand-in:");
  }
}
