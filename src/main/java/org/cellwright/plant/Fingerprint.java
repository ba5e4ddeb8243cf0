package org.cellwright.plant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Comparator;
import java.util.HexFormat;

/**
 * Internal. A digest of what a plant says, whatever files it came in and however they were typed.
 */
public final class Fingerprint {
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      this.digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  /** In hexadecimal. Checkpoints hold it, so what goes into it must never change. */
  public static String of(Plant plant) {
    Fingerprint print = new Fingerprint();
    print.add(plant.partNames().toArray());
    plant.parts().forEach(print::addPart);
    for (Machine m : plant.machines()) {
      print.add(
          m.name(),
          m.mtbf().orElse(-1),
          m.mttr(),
          m.breakdownCost(),
          m.cell().orElse(-1),
          m.capacity().orElse(-1),
          m.maxCopies().orElse(-1),
          m.fixedCost(),
          m.operatingCost(),
          m.purchaseCost(),
          m.installCost(),
          m.removeCost(),
          m.relocationCost(),
          m.onHand());
    }
    plant
        .pairs()
        .forEach(pair -> print.add("pair", pair.machineA(), pair.machineB(), pair.together()));
    plant
        .cellSizes()
        .forEach(
            size -> print.add("size", size.cell(), size.min().orElse(-1), size.max().orElse(-1)));
    plant
        .demand()
        .forEach(row -> print.add("demand", row.part(), row.period(), row.mean(), row.stddev()));
    plant
        .locations()
        .forEach(
            spot ->
                print.add(
                    "location",
                    spot.name(),
                    spot.x().orElse(Double.NaN),
                    spot.y().orElse(Double.NaN)));
    plant.goals().forEach(goal -> print.add("goal", goal.name(), goal.level()));
    for (TableName table : TableName.values()) {
      plant.links(table).forEach(link -> print.add(table, link.from(), link.to(), link.amount()));
    }
    plant.settings().given().stream()
        .filter(field -> field.isSetting() && field != Field.MODEL && field != Field.DECIMAL_MARK)
        .sorted(Comparator.comparing(Field::toString))
        .forEach(
            field ->
                print.add(field, plant.settings().number(field), plant.settings().word(field)));
    return HexFormat.of().formatHex(print.digest.digest());
  }

  private void addPart(Part part) {
    add(
        part.name(),
        part.demand(),
        part.batchSize(),
        part.moveCost(),
        part.deviationCost(),
        part.forwardCost(),
        part.backwardCost(),
        part.holdingCost(),
        part.defectCost(),
        part.subcontractCost().orElse(-1));
    for (Route route : part.routes()) {
      add(route.name(), route.setupCost(), route.defectRate(), route.defectOffset());
      route.operations().forEach(operation -> add(operation.machine(), operation.time()));
    }
  }

  /** Numbers go in by their bits, since JDKs print them differently. */
  private void add(Object... values) {
    for (Object value : values) {
      digest.update(
          ((value instanceof Double number ? Double.doubleToLongBits(number) : value) + "\0")
              .getBytes(UTF_8));
    }
    digest.update((byte) '\n');
  }
}
