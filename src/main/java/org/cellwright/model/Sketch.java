package org.cellwright.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Internal. Finds where to draw a floor's locations. */
public final class Sketch {
  private final Floor floor;
  private final double[][] axes;
  private final boolean real;

  /** By their coordinates, or else on a grid in a way that roughly keeps their distances. */
  public Sketch(Floor floor) {
    this.floor = floor;
    this.axes = new double[2][floor.size()];
    this.real = IntStream.range(0, floor.size()).allMatch(floor::isPlaced);
    if (real) {
      Arrays.setAll(axes[0], floor::across);
      Arrays.setAll(axes[1], floor::along);
    } else {
      project(0);
      project(1);
      snap();
    }
  }

  private double squared(int a, int b) {
    String one = floor.names().get(a);
    String other = floor.names().get(b);
    double distance = a == b ? 0 : (floor.distance(one, other) + floor.distance(other, one)) / 2;
    return distance * distance;
  }

  /**
   * Classical scaling: the next eigenvector of the doubly centred squared distances, by iteration.
   */
  private void project(int axis) {
    int size = floor.size();
    double[][] squares = new double[size][size];
    IntStream.range(0, size).forEach(a -> Arrays.setAll(squares[a], b -> -squared(a, b) / 2));
    RealMatrix matrix = MatrixUtils.createRealMatrix(squares);
    RealVector first = MatrixUtils.createRealVector(axes[0]);
    RealVector vector =
        MatrixUtils.createRealVector(
            IntStream.range(0, size)
                .mapToDouble(i -> Math.cos(1.0 + (axis + 1.0) * i * i))
                .toArray());
    for (int round = 0; round < 60; round++) {
      vector = centred(matrix.operate(centred(vector)));
      vector = first.getNorm() == 0 ? vector : vector.subtract(vector.projection(first));
      vector = vector.getNorm() == 0 ? vector : vector.unitVector();
    }
    axes[axis] = vector.toArray();
  }

  private static RealVector centred(RealVector vector) {
    return vector.mapSubtract(Arrays.stream(vector.toArray()).average().orElseThrow());
  }

  /** Columns by the first axis, and rows within them by the second, so that no two overlap. */
  private void snap() {
    int rows = Math.max(1, (int) Math.round(Math.sqrt(floor.size() * 0.75)));
    List<Integer> order = new ArrayList<>(IntStream.range(0, floor.size()).boxed().toList());
    order.sort(Comparator.comparingDouble(location -> axes[0][location]));
    for (int first = 0; first < order.size(); first += rows) {
      order
          .subList(first, Math.min(order.size(), first + rows))
          .sort(Comparator.comparingDouble(location -> axes[1][location]));
    }
    for (int i = 0; i < order.size(); i++) {
      axes[0][order.get(i)] = 4 * Math.floorDiv(i, rows);
      axes[1][order.get(i)] = 3 * (i % rows);
    }
  }

  /** The floor with what stands at each location, by its name. */
  public Figure plan(Map<String, Figure.Member> held, String flowsAre, List<Figure.Flow> flows) {
    List<Figure.Spot> spots = new ArrayList<>();
    for (String location : floor.names()) {
      Figure.Member member = held.getOrDefault(location, new Figure.Member("", 0));
      spots.add(
          new Figure.Spot(
              location,
              member.name(),
              location + (member.cell() > 0 ? ", cell " + member.cell() : ""),
              member.cell(),
              axes[0][spots.size()],
              axes[1][spots.size()]));
    }
    return new Figure.Plan(
        "Floor and flows",
        "A line's width shows "
            + flowsAre
            + "."
            + (real
                ? ""
                : " The plant gives no coordinates, so the floor is sketched from its distances."),
        spots,
        flows);
  }
}
