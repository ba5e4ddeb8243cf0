package org.cellwright.model;

import org.cellwright.io.InputException;
import org.cellwright.kernel.FixedPoint;

/** Internal. Puts a plant's costs into fixed point, and refuses a plant whose costs do not fit. */
public final class CostScale {
  /** A tenth of the tolerance promised between a kernel and the plain scorer. */
  private static final double PRECISION = 1e-7;

  private final String source;
  private final double worst;
  private final FixedPoint scale;
  private double error;
  private String coarsest = "";

  /**
   * The scale for a plant on which no design costs more than {@code worst}.
   *
   * @param spareBits room to leave, for a kernel that multiplies sums
   */
  public CostScale(String source, double worst, int spareBits) {
    if (!(worst <= FixedPoint.MAX_TOTAL)) {
      throw new InputException(
          "%s: a design could cost %s, and sums are exact only up to 9e15. Give costs in a larger unit, such as thousands, and check the quantities."
              .formatted(source, worst));
    }
    this.source = source;
    this.worst = worst;
    this.scale = FixedPoint.forTotal(worst).coarser(spareBits);
  }

  /** The scale itself. */
  public FixedPoint scale() {
    return scale;
  }

  /** A cost that a design incurs up to {@code times} times, which {@code owner} names. */
  public long fixed(double cost, double times, String owner) {
    note(cost, scale.error(cost), times, owner);
    return scale.toFixed(cost);
  }

  /** Takes note of a cost that was rounded some other way. */
  public void note(double cost, double roundedBy, double times, String owner) {
    // A term that is precise in itself does no harm to any sum.
    if (roundedBy > PRECISION * cost && times > 0) {
      error += roundedBy * times;
      coarsest = owner;
    }
  }

  /**
   * Checks that the terms which are not precise are small beside any design's cost.
   *
   * @param least no design costs less
   */
  public void check(double least) {
    if (error > PRECISION * least) {
      throw new InputException(
          "%s: the costs of %s are too small to be summed precisely with costs of up to %s. Check the units, or set such tiny costs to 0."
              .formatted(source, coarsest, worst));
    }
  }
}
