package org.cellwright.plant;

import static org.cellwright.plant.Field.BACKWARD_COST;
import static org.cellwright.plant.Field.BATCH_SIZE;
import static org.cellwright.plant.Field.BREAKDOWN_COST;
import static org.cellwright.plant.Field.CAPACITY;
import static org.cellwright.plant.Field.CELL;
import static org.cellwright.plant.Field.COMPONENT;
import static org.cellwright.plant.Field.DEFECT_COST;
import static org.cellwright.plant.Field.DEFECT_OFFSET;
import static org.cellwright.plant.Field.DEFECT_RATE;
import static org.cellwright.plant.Field.DEVIATION_COST;
import static org.cellwright.plant.Field.DISTANCE;
import static org.cellwright.plant.Field.FIXED_COST;
import static org.cellwright.plant.Field.FLOW;
import static org.cellwright.plant.Field.FORWARD_COST;
import static org.cellwright.plant.Field.FROM;
import static org.cellwright.plant.Field.GOAL;
import static org.cellwright.plant.Field.HIGH;
import static org.cellwright.plant.Field.HOLDING_COST;
import static org.cellwright.plant.Field.INSTALL_COST;
import static org.cellwright.plant.Field.LEVEL;
import static org.cellwright.plant.Field.LIKELY;
import static org.cellwright.plant.Field.LOCATION;
import static org.cellwright.plant.Field.LOW;
import static org.cellwright.plant.Field.MACHINE;
import static org.cellwright.plant.Field.MACHINE_A;
import static org.cellwright.plant.Field.MACHINE_B;
import static org.cellwright.plant.Field.MAX;
import static org.cellwright.plant.Field.MAX_COPIES;
import static org.cellwright.plant.Field.MIN;
import static org.cellwright.plant.Field.MOVE_COST;
import static org.cellwright.plant.Field.MTBF;
import static org.cellwright.plant.Field.MTTR;
import static org.cellwright.plant.Field.NAME;
import static org.cellwright.plant.Field.ON_HAND;
import static org.cellwright.plant.Field.OPERATING_COST;
import static org.cellwright.plant.Field.PARENT;
import static org.cellwright.plant.Field.PART;
import static org.cellwright.plant.Field.PERIOD;
import static org.cellwright.plant.Field.PURCHASE_COST;
import static org.cellwright.plant.Field.QUANTITY;
import static org.cellwright.plant.Field.RELOCATION_COST;
import static org.cellwright.plant.Field.REMOVE_COST;
import static org.cellwright.plant.Field.ROUTE;
import static org.cellwright.plant.Field.RULE;
import static org.cellwright.plant.Field.SETUP_COST;
import static org.cellwright.plant.Field.STDDEV;
import static org.cellwright.plant.Field.STEP;
import static org.cellwright.plant.Field.SUBCONTRACT_COST;
import static org.cellwright.plant.Field.TIME;
import static org.cellwright.plant.Field.TO;
import static org.cellwright.plant.Field.VALUE;
import static org.cellwright.plant.Field.X;
import static org.cellwright.plant.Field.Y;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.cellwright.util.Spelling;

/** The tables of a plant: for each, the columns that it needs and those that it may have. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
public enum TableName {
  ROUTINGS(List.of(PART, MACHINE), ROUTE, STEP, TIME, Field.DEMAND, BATCH_SIZE, MOVE_COST),
  PARTS(
      List.of(PART),
      Field.DEMAND,
      BATCH_SIZE,
      MOVE_COST,
      DEVIATION_COST,
      FORWARD_COST,
      BACKWARD_COST,
      HOLDING_COST,
      DEFECT_COST,
      SUBCONTRACT_COST),
  ROUTES(List.of(PART, ROUTE), SETUP_COST, DEFECT_RATE, DEFECT_OFFSET),
  MACHINES(
      List.of(MACHINE),
      MTBF,
      MTTR,
      BREAKDOWN_COST,
      CELL,
      CAPACITY,
      MAX_COPIES,
      FIXED_COST,
      OPERATING_COST,
      PURCHASE_COST,
      INSTALL_COST,
      REMOVE_COST,
      RELOCATION_COST,
      ON_HAND),
  DEMAND(List.of(PART, PERIOD), Field.DEMAND, STDDEV, LOW, LIKELY, HIGH),
  BOM(List.of(PARENT, COMPONENT, QUANTITY)),
  PAIRS(List.of(MACHINE_A, MACHINE_B, RULE)),
  LOCATIONS(List.of(LOCATION), X, Y),
  DISTANCES(List.of(FROM, TO, DISTANCE)),
  CELL_DISTANCES(List.of(FROM, TO, DISTANCE)),
  FLOWS(List.of(FROM, TO, FLOW)),
  CELL_SIZES(List.of(CELL), MIN, MAX),
  GOALS(List.of(GOAL, LEVEL)),
  SETTINGS(List.of(NAME), VALUE);

  private final List<Field> required;
  private final List<Field> optional;

  TableName(List<Field> required, Field... optional) {
    this.required = required;
    this.optional = List.of(optional);
  }

  /** The table that a file or key names, in any case and spacing. */
  static Optional<TableName> of(String name) {
    String folded = Spelling.fold(name);
    return Arrays.stream(values())
        .filter(table -> Spelling.fold(table.toString()).equals(folded))
        .findFirst();
  }

  List<Field> required() {
    return required;
  }

  List<Field> columns() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }

  /** The columns that a setting can give once for all rows. */
  List<Field> settable() {
    return this == PARTS || this == ROUTES || this == MACHINES ? optional : List.of();
  }

  /** The name as it is typed, such as {@code cell_sizes}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
