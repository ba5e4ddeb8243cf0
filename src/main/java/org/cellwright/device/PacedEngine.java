package org.cellwright.device;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import org.cellwright.batch.DeviceException;
import org.cellwright.batch.Population;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.kernel.Breeder;
import org.cellwright.kernel.Mating;
import org.cellwright.kernel.Program;

/** Cuts a batch into launches that fit one device's memory and are short. */
final class PacedEngine implements Engine {
  /** Scoring launches hold whole tiles where they can. */
  private static final int TILE = 64;

  private final Processor processor;
  private final Runner runner;
  private final Program program;
  private final LongSupplier clock;
  private final Pace scoring;
  private final Pace breeding;
  private Pace improving = new Pace(1);
  private int pacedRows;

  PacedEngine(Processor processor, Runner runner, Program program, LongSupplier clock) {
    this.processor = processor;
    this.runner = runner;
    this.program = program;
    this.clock = clock;
    this.scoring = new Pace(Math.max(TILE, runner.width()));
    this.breeding = new Pace(scoring.budget());
  }

  /** Loads a program. A failure's message starts with the device's name, as all later ones do. */
  static PacedEngine load(Processor processor, Program program) {
    Runner runner = null;
    try {
      runner = processor.load(program);
      if (processor.kind() != Processor.Kind.JAVA) {
        KnownAnswers.check(processor, runner, program);
      }
      return new PacedEngine(processor, runner, program, System::nanoTime);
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
    inLaunches(rows, scoring, (part, offset) -> runner.score(part, scores, firstRow + offset));
  }

  /** Parents that do not fit the device have their children on the host, which gives the same. */
  @Override
  public void breed(Mating mating, Population rows, int firstRow, long[] scores, int at) {
    if (mating.parents().size() <= runner.maxScoreRows()) {
      inLaunches(
          rows,
          breeding,
          (part, offset) -> runner.breed(mating, part, firstRow + offset, scores, at + offset));
      return;
    }
    Breeder twin = new Breeder(program);
    int[] child = new int[rows.layout().length()];
    for (int row = 0; row < rows.size(); row++) {
      twin.breed(mating, firstRow + row, child);
      rows.write(row, child);
    }
    score(rows, scores, at);
  }

  private void inLaunches(Population rows, Pace pace, ObjIntConsumer<Population> launch) {
    try {
      for (int done = 0; done < rows.size(); ) {
        long most = Math.min(pace.budget() / TILE * TILE, runner.maxScoreRows());
        int count = (int) Math.min(rows.size() - done, most);
        long start = clock.getAsLong();
        launch.accept(rows.slice(done, count), done);
        pace.record(count, clock.getAsLong() - start);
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
    int steps = program.improvement().steps();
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
