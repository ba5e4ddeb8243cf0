package org.cellwright.kernel;

import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import org.cellwright.batch.GeneLayout;

/**
 * A model compiled for one plant: all that a device needs to score and improve its individuals.
 *
 * @param source the model's kernel file
 * @param genes what an individual is
 * @param data the kernel's {@code Problem}
 * @param state the kernel's {@code State}
 */
public record Program(
    SourceFile source,
    GeneLayout genes,
    ProblemData data,
    StateLayout state,
    Scoring scoring,
    Improvement improvement)
    implements Loadable {
  /**
   * What a kernel with {@code score_tile} needs besides the genes.
   *
   * @param largestCount the largest value besides a gene that it keeps in a lane
   * @param spareLanes {@code lanes} to work in, which follow the tile's genes
   * @param spareSums {@code sums} to work in
   */
  public record Tile(int largestCount, int spareLanes, int spareSums) {}

  /**
   * How a program scores.
   *
   * @param tile for a kernel with {@code score_tile}; empty for one with {@code score_row}
   * @param objective turns a fixed-point cost into the model's objective
   * @param twins makes twins of the scoring kernel
   * @param completions makes the host's part of a score, where the kernel gives only a bound
   * @param variations makes twins of the mutation and repair, where the kernel has them
   */
  public record Scoring(
      Optional<Tile> tile,
      LongToDoubleFunction objective,
      Supplier<Scorer> twins,
      Optional<Supplier<Completion>> completions,
      Optional<Supplier<Variation>> variations) {
    /** For a kernel that scores many individuals at once, in lanes. */
    public static Scoring inTiles(
        Tile tile, LongToDoubleFunction objective, Supplier<Scorer> twins) {
      return new Scoring(Optional.of(tile), objective, twins, Optional.empty(), Optional.empty());
    }

    /** For a kernel that scores one at a time, working in the first part of its state. */
    public static Scoring byRow(LongToDoubleFunction objective, Supplier<Scorer> twins) {
      return new Scoring(Optional.empty(), objective, twins, Optional.empty(), Optional.empty());
    }

    /** The same with a part on the host. */
    public Scoring completedBy(Supplier<Completion> host) {
      return new Scoring(tile, objective, twins, Optional.of(host), variations);
    }

    /** The same for a kernel of tiles that can also breed the plain GA's children. */
    public Scoring breedingWith(Supplier<Variation> variationTwins) {
      return new Scoring(tile, objective, twins, completions, Optional.of(variationTwins));
    }

    /** Whether the kernel has {@code score_tile}. */
    public boolean tiled() {
      return tile.isPresent();
    }
  }

  /**
   * The local search of a program.
   *
   * @param steps how many steps each individual gets
   * @param twins makes twins of the improvement kernel
   */
  public record Improvement(int steps, Supplier<LocalSearch> twins) {}

  /** Whether it has the kernel {@code breed}. */
  public boolean breeds() {
    return scoring.variations().isPresent();
  }

  /** Bytes in a lane: enough for any gene and any count. */
  int laneBytes() {
    int count = scoring.tile().map(Tile::largestCount).orElse(0);
    return Math.max(genes.width(), count < 1 << 8 ? 1 : count < 1 << 16 ? 2 : 4);
  }

  /** Individuals that one worker scores at once. */
  public int lanes(Form form) {
    return scoring.tiled() ? form.lanes() : 1;
  }

  /**
   * The {@code lanes} of a tile: a multiple of 8, so that the {@code sums} after it are aligned.
   */
  int tileLanes() {
    return (genes.length() + scoring.tile().map(Tile::spareLanes).orElse(0) + 7) / 8 * 8;
  }

  int tileSums() {
    return scoring.tile().map(Tile::spareSums).orElse(0);
  }

  /** The memory that one worker needs for scoring. */
  public long scratchBytes(Form form) {
    return scoring.tiled()
        ? ((long) tileLanes() * laneBytes() + (long) tileSums() * Long.BYTES) * form.lanes()
        : state.scoringBytes();
  }

  /** The same program without the host's part of a score. */
  public Program kernelOnly() {
    return new Program(
        source,
        genes,
        data,
        state,
        new Scoring(
            scoring.tile, scoring.objective, scoring.twins, Optional.empty(), scoring.variations),
        improvement);
  }

  /** The same program with another kernel file. */
  public Program withSource(SourceFile other) {
    return new Program(other, genes, data, state, scoring, improvement);
  }

  /** The same program with its local search cut off after at most this many steps. */
  public Program withAtMost(int steps) {
    Improvement cut = new Improvement(Math.min(steps, improvement.steps()), improvement.twins());
    return new Program(source, genes, data, state, scoring, cut);
  }

  @Override
  public Program program() {
    return this;
  }
}
