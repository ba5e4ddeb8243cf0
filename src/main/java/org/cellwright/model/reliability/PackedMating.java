package org.cellwright.model.reliability;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.cellwright.batch.Population;
import org.cellwright.kernel.Rng;
import org.cellwright.search.Operators;

/**
 * The plain GA's breeding on byte genes as they are stored, eight at a time. Only a child whose
 * cells may break a rule is unpacked for repair.
 */
final class PackedMating {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long LOW_BITS = 0x0101010101010101L;

  private final ReliabilityProblem p;
  private final CellRepair repair;
  private final int[] genes;

  // Padded, so that whole words can be read.
  private final byte[] child;
  private final byte[] father;

  /** Whether the rules are only cell sizes, and those fit a byte for each of eight cells. */
  private final boolean countable;

  PackedMating(ReliabilityProblem problem) {
    this.p = problem;
    this.repair = new CellRepair(problem);
    this.genes = new int[p.parts + p.machines];
    this.child = new byte[genes.length + 2 * Long.BYTES];
    this.father = new byte[child.length];
    this.countable =
        p.cells <= Long.BYTES && p.machines < 256 && p.pairA.length + p.pinCell.length == 0;
  }

  /** Uniform crossover. Returns whether the child's cells differ from both parents'. */
  boolean cross(Operators.Mating mating, Rng rng) {
    mating.parents().readBytes(mating.mother(), child);
    mating.parents().readBytes(mating.father(), father);
    long unlikeHer = 0;
    long unlikeHim = 0;
    long key = rng.next();
    for (int gene = 0; gene < genes.length; gene += Long.BYTES) {
      long own = (long) WORDS.get(child, gene);
      long differing = own ^ (long) WORDS.get(father, gene);
      long taken = differing & ((Rng.bits(key, gene) & LOW_BITS) * 0xFF);
      WORDS.set(child, gene, own ^ taken);
      long cells = ((long) p.parts - Long.BYTES - gene) >> 63;
      unlikeHer |= taken & cells;
      unlikeHim |= (differing ^ taken) & cells;
    }
    return unlikeHer != 0 && unlikeHim != 0;
  }

  int get(int gene) {
    return Byte.toUnsignedInt(child[gene]);
  }

  void set(int gene, int value) {
    child[gene] = (byte) value;
  }

  /** Stores the child, after repair if it is doubtful and proves to need it. */
  void deliver(boolean doubtful, Population children, int row, Rng rng) {
    if (doubtful && !(countable && sizesHold())) {
      for (int gene = p.parts; gene < genes.length; gene++) {
        genes[gene] = get(gene);
      }
      repair.repair(genes, rng);
      for (int gene = p.parts; gene < genes.length; gene++) {
        set(gene, genes[gene]);
      }
    }
    children.writeBytes(row, child);
  }

  /** Each machine adds 1 to its cell's byte of one sum. */
  private boolean sizesHold() {
    long sizes = 0;
    for (int gene = p.parts; gene < genes.length; gene++) {
      sizes += 1L << (Byte.SIZE * child[gene]);
    }
    int signs = 0;
    for (int cell = 0; cell < p.cells; cell++, sizes >>>= Byte.SIZE) {
      signs |= (p.maxSize[cell] - (int) (sizes & 0xFF)) | ((int) (sizes & 0xFF) - p.minSize[cell]);
    }
    return signs >= 0;
  }
}
