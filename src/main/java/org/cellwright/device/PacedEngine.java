package org.cellwright.device;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.cellwright.batch.DeviceException;
import org.cellwright.batch.Population;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.kernel.Program;

/** Cuts a batch into launches that fit one device's memory and are short. */
final class PacedEngine implements Engine {
  /** Scoring launches hold whole tiles where they can. */
  private static final int TILE = 64;

  private final Processor processor;
  private final Runner runner;
  private final int steps;
  private final LongSupplier clock;
  private final Pace scoring;
  private Pace improving = new Pace(1);
  private int pacedRows;

  PacedEngine(Processor processor, Runner runner, int steps, LongSupplier clock) {
    this.processor = processor;
    this.runner = runner;
    this.steps = steps;
    this.clock = clock;
    this.scoring = new Pace(Math.max(TILE, runner.width()));
  }

  /** Loads a program. A failure's message starts with the device's name, as all later ones do. */
  static PacedEngine load(Processor processor, Program program) {
    Runner runner = null;
    try {
      runner = processor.load(program);
      if (processor.kind() != Processor.Kind.JAVA) {
        KnownAnswers.check(processor, runner, program);
      }
      return new PacedEngine(processor, runner, program.improvement().steps(), System::nanoTime);
    } catch (DeviceException e) {
      if (runner != null) {
        runner.close();
      }
      throw new DeviceException(processor.name() + " cannot be used: " + e.getMessage(), e);
    }
  }

  @Override
  public String name() {
    return processor.name();
  }

  @Override
  public String description() {
    return name() + ": " + processor.description();
  }

  @Override
  public int width() {
    return Math.min(runner.width(), runner.maxImproveRows());
  }

  @Override
  public void score(Population rows, long[] scores, int firstRow) {
    try {
      for (int done = 0; done < rows.size(); ) {
        long most = Math.min(scoring.budget() / TILE * TILE, runner.maxScoreRows());
        int count = (int) Math.min(rows.size() - done, most);
        long start = clock.getAsLong();
        runner.score(rows.slice(done, count), scores, firstRow + done);
        scoring.record(count, clock.getAsLong() - start);
        done += count;
      }
    } catch (DeviceException e) {
      throw failed(e);
    }
  }

  @Override
  public void improve(Population rows, long key, int firstRow, BooleanSupplier stop) {
    try {
      for (int done = 0; done < rows.size() && !stop.getAsBoolean(); ) {
        Population chunk = rows.slice(done, Math.min(rows.size() - done, runner.maxImproveRows()));
        runner.beginImprove(chunk, key, firstRow + done);
        runSteps(chunk.size(), stop);
        runner.endImprove(chunk);
        done += chunk.size();
      }
    } catch (DeviceException e) {
      throw failed(e);
    }
  }

  /** The pace is that of the largest chunk so far: fewer rows take no longer, but more may. */
  private void runSteps(int rows, BooleanSupplier stop) {
    if (rows > pacedRows) {
      pacedRows = rows;
      improving = new Pace(1);
    }
    int step = 0;
    do {
      int count = (int) Math.min(steps - step, improving.budget());
      long start = clock.getAsLong();
      runner.improve(step, step + count);
      long nanos = clock.getAsLong() - start;
      if (2L * rows > pacedRows || nanos > Pace.TARGET_NANOS) {
        improving.record(count, nanos);
      }
      step += count;
    } while (step < steps && !stop.getAsBoolean());
  }

  private DeviceException failed(DeviceException cause) {
    return new DeviceException(name() + " failed: " + cause.getMessage(), cause);
  }

  @Override
  public void close() {
    runner.close();
  }
}
