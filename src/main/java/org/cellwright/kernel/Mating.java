package org.cellwright.kernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;

/**
 * The plan of one generation of the plain GA: each child's parents, and how often it is mutated. It
 * is the twin of the selection in {@code kernels/breeding.h}. Row 0 is a copy of the best parent.
 */
public final class Mating {
  // A child's draws, after one for each two entrants of its tournaments.
  private static final int RATES_DRAW = 3;
  static final int REPAIR_DRAW = 4;
  static final int MUTATION_DRAWS = 5;
  private static final int MOST_MUTATIONS = 32;
  static final int COIN_DRAWS = MUTATION_DRAWS + MOST_MUTATIONS;

  /** Rates are fractions of 2 to this power. */
  private static final int RATE_BITS = 30;

  private final Population parents;
  private final ByteBuffer ranks;
  private final int rowMask;
  private final int elite;
  private final int crossover;
  private final int mutation;
  private final long key;

  /**
   * Ranks the parents.
   *
   * @param ranks from {@link #roomFor}; it is overwritten, and must be left alone while this is in
   *     use
   */
  public Mating(
      Population parents,
      Scores scores,
      ByteBuffer ranks,
      double crossover,
      double mutation,
      long key) {
    this.parents = parents;
    this.ranks = ranks;
    this.rowMask = 2 * Integer.highestOneBit(parents.size()) - 1;
    this.elite = (int) rank(scores) & rowMask;
    this.crossover = (int) Math.scalb(crossover, RATE_BITS);
    this.mutation = (int) Math.scalb(mutation, RATE_BITS);
    this.key = key;
  }

  /** Room for the ranks of this many parents, which a driver can read in place. */
  public static ByteBuffer roomFor(int parents) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(parents, Long.BYTES))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /**
   * Gives each parent one number by which to compare it: its cost above the least or, after all
   * those, its violation. The lowest bits give way to its row, so costs that differ only there tie.
   *
   * @return the least of them
   */
  private long rank(Scores scores) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int row = 0; row < parents.size(); row++) {
      least = Math.min(least, scores.cost(row));
      most = Math.max(most, scores.cost(row));
    }
    int rowBits = Integer.bitCount(rowMask);
    int costShift = Math.max(0, rowBits + 2 - Long.numberOfLeadingZeros(most - least));
    long best = Long.MAX_VALUE;
    for (int row = 0; row < parents.size(); row++) {
      long violation = Math.min(scores.violation(row), (1L << (61 - rowBits)) - 1);
      long rank =
          (violation == 0
                  ? ((scores.cost(row) - least) >>> costShift) << rowBits
                  : (1L << 62) | (violation << rowBits))
              | row;
      ranks.putLong(row * Long.BYTES, rank);
      best = Math.min(best, rank);
    }
    return best;
  }

  /** The generation before. */
  public Population parents() {
    return parents;
  }

  /** The kernel's {@code ranks}. */
  public ByteBuffer ranks() {
    return ranks.duplicate();
  }

  /** The kernel's arguments: these, and then the numbers that follow {@code ranks}. */
  public Object[] arguments(Object... first) {
    Object[] last = {key, parents.size(), rowMask, elite, crossover, mutation};
    Object[] all = Arrays.copyOf(first, first.length + last.length);
    System.arraycopy(last, 0, all, first.length, last.length);
    return all;
  }

  /** The key of a child's draws. */
  long keyOf(int row) {
    return Rng.bits(key, row);
  }

  /** The row of a child's mother. */
  public int mother(int row) {
    return row == 0 ? elite : tournament(keyOf(row), 0);
  }

  /** The row of a child's father, which is its mother's if it has only one parent. */
  public int father(int row) {
    return row > 0 && ball(keyOf(row), 0) < crossover ? tournament(keyOf(row), 32) : mother(row);
  }

  /** How many mutations a child gets: one at the rate, and again after each. */
  public int mutations(int row) {
    int drawn = ball(keyOf(row), 32);
    int count = 0;
    for (long chance = mutation; row > 0 && drawn < chance && count < MOST_MUTATIONS; count++) {
      chance = (chance * mutation) >> RATE_BITS;
    }
    return count;
  }

  private long entrant(long bits) {
    return ranks.getLong(Long.BYTES * (int) (((bits & 0xFFFFFFFFL) * parents.size()) >>> 32));
  }

  /** With no branch to mispredict. */
  private static long lesser(long a, long b) {
    return b + ((a - b) & ((a - b) >> 63));
  }

  /** The best of three. */
  private int tournament(long childKey, int shift) {
    long best = entrant(Rng.bits(childKey, 0) >>> shift);
    best = lesser(best, entrant(Rng.bits(childKey, 1) >>> shift));
    return (int) lesser(best, entrant(Rng.bits(childKey, 2) >>> shift)) & rowMask;
  }

  private static int ball(long childKey, int shift) {
    return (int) (Rng.bits(childKey, RATES_DRAW) >>> shift) & ((1 << RATE_BITS) - 1);
  }
}
