package org.cellwright.device.cuda;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.cellwright.batch.Population;
import org.cellwright.device.backend.Cleanup;
import org.cellwright.device.backend.Launches;
import org.cellwright.device.backend.Runner;
import org.cellwright.kernel.Form;
import org.cellwright.kernel.Mating;
import org.cellwright.kernel.Program;
import org.jspecify.annotations.Nullable;

/** A program's kernels, streams and buffers on one CUDA device. */
final class CudaRunner implements Runner {
  /** A batch is scored in up to this many pieces, so that only the first copy is waited for. */
  private static final int PIECES = 8;

  /** A search that has begun: the arguments of its launches. */
  private record Search(
      DeviceMemory genes, DeviceMemory states, int rows, long key, int firstRow) {}

  private record Uploaded(Mating mating, DeviceMemory parents, DeviceMemory ranks) {}

  private final Context context;
  private final Cleanup cleanup = new Cleanup();
  private final CUfunction score;
  private final CUfunction improve;
  private final @Nullable CUfunction breed;
  private final DeviceMemory data;
  private final CudaStream[] streams;
  private final Launches launches;
  private final int width;
  private @Nullable Search search;

  /** The mating whose parents and ranks are in the second stream's buffers. */
  private @Nullable Uploaded uploaded;

  /** The context must be current. */
  CudaRunner(Context context, Card card, CUmodule module, Program program, ByteBuffer problem) {
    this.context = context;
    try {
      this.score = function(module, "score");
      this.improve = function(module, "improve");
      this.breed = program.breeds() ? function(module, "breed") : null;
      this.streams = new CudaStream[] {new CudaStream(cleanup), new CudaStream(cleanup)};
      this.data = cleanup.add(DeviceMemory.allocate(problem.capacity()), DeviceMemory::free);
      streams[0].upload(problem, data);
      streams[0].await();
      long[] free = new long[1];
      Cu.check("cuMemGetInfo", () -> JCudaDriver.cuMemGetInfo(free, new long[1]));
      Launches.Limits limits =
          Launches.Limits.ofGpu(card.units(), Launches.GPU_GROUP, free[0], free[0]);
      this.launches = new Launches(program, Form.PORTABLE, limits);
      this.width = limits.workers();
    } catch (RuntimeException e) {
      cleanup.close();
      throw e;
    }
  }

  private static CUfunction function(CUmodule module, String name) {
    CUfunction function = new CUfunction();
    Cu.check("cuModuleGetFunction", () -> JCudaDriver.cuModuleGetFunction(function, module, name));
    return function;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int maxScoreRows() {
    return launches.maxScoreRows();
  }

  @Override
  public int maxImproveRows() {
    return launches.maxImproveRows();
  }

  /** While the card scores one piece, the host stages the next, and the other stream copies it. */
  @Override
  public void score(Population rows, long[] scores, int firstRow) {
    uploaded = null;
    int piece = Math.max(width, (rows.size() + PIECES - 1) / PIECES);
    context.run(
        () -> {
          Deque<Runnable> queued = new ArrayDeque<>();
          for (int from = 0, turn = 0; from < rows.size(); from += piece, turn++) {
            if (queued.size() == streams.length) {
              queued.remove().run();
            }
            Population part = rows.slice(from, Math.min(piece, rows.size() - from));
            queued.add(queueScoring(streams[turn % streams.length], part, scores, firstRow + from));
          }
          queued.forEach(Runnable::run);
        });
  }

  /** Returns what waits for the scores and delivers them. */
  private Runnable queueScoring(CudaStream stream, Population rows, long[] scores, int firstRow) {
    int count = rows.size();
    int workers = launches.scoreWorkers(count);
    DeviceMemory output = stream.scores(count);
    DeviceMemory scratch = stream.scratch(launches.scratchBytes(workers));
    DeviceMemory genes = stream.upload(rows);
    stream.launch(score, workers, launches.group(), data, genes, count, output, scratch);
    ByteBuffer answer = stream.download(output, count * Launches.SCORE_BYTES);
    return () -> {
      stream.await();
      answer.asLongBuffer().get(scores, 2 * firstRow, 2 * count);
    };
  }

  @Override
  public void breed(Mating mating, Population rows, int firstRow, long[] scores, int at) {
    context.run(
        () -> {
          Uploaded source = upload(mating);
          CudaStream stream = streams[0];
          int count = rows.size();
          int workers = launches.scoreWorkers(count);
          DeviceMemory genes = stream.genes(rows);
          DeviceMemory output = stream.scores(count);
          DeviceMemory scratch = stream.scratch(launches.scratchBytes(workers));
          stream.launch(
              Objects.requireNonNull(breed),
              workers,
              launches.group(),
              mating.arguments(
                  data, genes, count, output, scratch, firstRow, source.parents(), source.ranks()));
          ByteBuffer children = stream.download(genes, rows.bytes().capacity());
          stream.await();
          ByteBuffer answer = streams[1].download(output, count * Launches.SCORE_BYTES);
          rows.bytes().put(children);
          streams[1].await();
          answer.asLongBuffer().get(scores, 2 * at, 2 * count);
        });
  }

  /** One generation may take several launches, which share one copy of the parents. */
  private Uploaded upload(Mating mating) {
    if (uploaded == null || uploaded.mating() != mating) {
      DeviceMemory parents = streams[1].upload(mating.parents());
      streams[1].await();
      DeviceMemory ranks = streams[1].scores(mating.parents().size());
      streams[1].upload(mating.ranks(), ranks);
      streams[1].await();
      uploaded = new Uploaded(mating, parents, ranks);
    }
    return uploaded;
  }

  @Override
  public void beginImprove(Population rows, long key, int firstRow) {
    context.run(
        () -> {
          DeviceMemory states = streams[0].scratch(launches.statesBytes(rows.size()));
          search = new Search(streams[0].upload(rows), states, rows.size(), key, firstRow);
          streams[0].await();
        });
  }

  @Override
  public void improve(int fromStep, int toStep) {
    Search begun = Objects.requireNonNull(search);
    context.run(
        () -> {
          streams[0].launch(
              improve,
              launches.improveWorkers(begun.rows()),
              launches.group(),
              data,
              begun.genes(),
              begun.rows(),
              begun.states(),
              begun.key(),
              begun.firstRow(),
              fromStep,
              toStep);
          streams[0].await();
        });
  }

  @Override
  public void endImprove(Population rows) {
    ByteBuffer target = rows.bytes();
    context.run(
        () -> {
          ByteBuffer answer =
              streams[0].download(Objects.requireNonNull(search).genes(), target.capacity());
          streams[0].await();
          target.put(answer);
        });
  }

  @Override
  public void close() {
    Cleanup.attempt(() -> context.run(this::drainAndRelease));
  }

  /** After a failure, work may still be queued that uses the buffers. */
  private void drainAndRelease() {
    for (CudaStream stream : streams) {
      Cleanup.attempt(stream::await);
    }
    cleanup.close();
  }
}
