package org.cellwright.plant;

import java.util.List;

/**
 * One way to make a part. The other components are the columns of the {@code routes} table.
 *
 * @param operations in the order they are done; never empty
 */
public record Route(
    String name,
    List<Operation> operations,
    double setupCost,
    double defectRate,
    double defectOffset) {
  /** Copies the list. */
  public Route {
    operations = List.copyOf(operations);
  }
}
