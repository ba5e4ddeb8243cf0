package org.cellwright.device.java;

import java.util.List;
import org.cellwright.device.backend.Backend;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.kernel.Program;
import org.cellwright.util.Words;

/** Offers the JVM as a device. */
public final class JavaBackend implements Backend {
  /** The name of the back end, and of its one device. */
  public static final String NAME = "java";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<Processor> find(int threads) {
    return List.of(new Jvm(threads));
  }

  private record Jvm(int threads) implements Processor {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public String description() {
      return "Java " + Runtime.version().feature() + ", " + Words.count(threads, "thread");
    }

    @Override
    public Kind kind() {
      return Kind.JAVA;
    }

    @Override
    public Runner load(Program program) {
      return new JavaRunner(program, threads);
    }

    @Override
    public void close() {
      // Each runner owns its threads.
    }
  }
}
