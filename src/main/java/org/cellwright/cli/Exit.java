package org.cellwright.cli;

/** The exit codes. Scripts depend on them. */
final class Exit {
  static final int DONE = 0;

  /** An infeasible design, no feasible design found, or a cross-check mismatch. */
  static final int NEGATIVE = 1;

  static final int BAD_INPUT = 2;
  static final int DEVICE = 3;

  /** A fault in Cellwright itself: EX_SOFTWARE of sysexits.h. */
  static final int BUG = 70;

  private Exit() {}
}
