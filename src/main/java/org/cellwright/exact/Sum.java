package org.cellwright.exact;

import java.util.LinkedHashMap;
import java.util.Map;

/** A linear expression. Its methods change it, and return it. */
public final class Sum {
  final Map<Variable, Double> terms = new LinkedHashMap<>();
  double constant;

  /** The sum of some variables. */
  public static Sum of(Variable... variables) {
    Sum sum = new Sum();
    for (Variable variable : variables) {
      sum.plus(1, variable);
    }
    return sum;
  }

  /** Adds a multiple of a variable. */
  public Sum plus(double factor, Variable variable) {
    if (factor != 0) {
      terms.merge(variable, factor, Double::sum);
    }
    return this;
  }

  /** Adds a multiple of another sum. */
  public Sum plus(double factor, Sum other) {
    other.terms.forEach((variable, own) -> plus(factor * own, variable));
    return plus(factor * other.constant);
  }

  /** Adds a constant. */
  public Sum plus(double value) {
    constant += value;
    return this;
  }

  /** Takes a variable away. */
  public Sum minus(Variable variable) {
    return plus(-1, variable);
  }

  /** Takes another sum away. */
  public Sum minus(Sum other) {
    return plus(-1, other);
  }

  /** The least that the variables' bounds allow. */
  public double least() {
    return constant
        + terms.entrySet().stream()
            .mapToDouble(
                term ->
                    term.getValue()
                        * (term.getValue() > 0 ? term.getKey().least() : term.getKey().most()))
            .sum();
  }

  /** The most that the variables' bounds allow. */
  public double most() {
    return -new Sum().minus(this).least();
  }
}
