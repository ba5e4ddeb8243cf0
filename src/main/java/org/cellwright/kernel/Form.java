package org.cellwright.kernel;

/** How a kernel is laid out for a kind of processor. Both forms give the same bits. */
public enum Form {
  /**
   * For GPUs: one individual per worker, with private arrays interleaved across a warp. It is
   * standard OpenCL C 1.2, and CUDA.
   */
  PORTABLE(1, 32),

  /** For CPUs: 64 individuals per worker, in Clang's vector types. */
  WIDE(64, 1);

  private final int lanes;
  private final int stride;

  Form(int lanes, int stride) {
    this.lanes = lanes;
    this.stride = stride;
  }

  /** Individuals that one worker scores at once. */
  public int lanes() {
    return lanes;
  }

  /** Workers whose private arrays are interleaved. */
  public int stride() {
    return stride;
  }
}
