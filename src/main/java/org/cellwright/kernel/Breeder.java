package org.cellwright.kernel;

/** The twin of {@code kernels/breeding.h}, a child at a time. An instance serves one thread. */
public final class Breeder {
  private final Variation variation;
  private final int[] father;

  /** For a program that has a breeding kernel. */
  public Breeder(Program program) {
    this.variation = program.scoring().variations().orElseThrow().get();
    this.father = new int[program.genes().length()];
  }

  /** Makes the child that is number {@code row} of its generation. */
  public void breed(Mating mating, int row, int[] child) {
    long key = mating.keyOf(row);
    mating.parents().read(mating.mother(row), child);
    mating.parents().read(mating.father(row), father);
    crossOver(father, child, key);
    for (int i = 0, mutations = mating.mutations(row); i < mutations; i++) {
      variation.mutate(child, Rng.bits(key, Mating.MUTATION_DRAWS + i));
    }
    variation.repair(child, Rng.bits(key, Mating.REPAIR_DRAW));
  }

  /** Uniform crossover, into a child that starts as its mother. */
  public static void crossOver(int[] father, int[] child, long key) {
    for (int first = 0; first < child.length; first += 64) {
      long coins = Rng.bits(key, Mating.COIN_DRAWS + (first >> 6));
      int count = Math.min(64, child.length - first);
      for (int i = 0; i < count; i++) {
        int taken = -((int) (coins >>> (8 * (i & 7) + (i >> 3))) & 1);
        child[first + i] ^= (child[first + i] ^ father[first + i]) & taken;
      }
    }
  }
}
