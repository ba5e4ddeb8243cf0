package org.cellwright.model.virtual;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.exact.Formulation;
import org.cellwright.exact.LinearModel;
import org.cellwright.exact.Sum;
import org.cellwright.exact.Variable;
import org.cellwright.model.Assessment;
import org.cellwright.model.CellVariables;
import org.cellwright.model.Floor;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Route;

/**
 * The paper's program. Beating a level is a deviation too, so cost and imbalance are tied to the
 * design from both sides, and not only from below.
 */
final class ExactModel {
  private final LinearModel program = new LinearModel();
  private final Sum cost = new Sum();
  private final Plant plant;
  private final Floor floor;
  private final double[] distances;
  private final VirtualProblem p;
  private final Variable[][] routes;

  // By location.
  private final Variable[][] holds;
  private final Variable[][] in;
  private final Sum[][] loads;

  // By operation: its location, and its cell.
  private final Variable[][] sent;
  private final Variable[][] opIn;

  private final Sum[] cellHours;

  ExactModel(Plant plant, Floor floor, VirtualProblem problem, Goals goals, int[] start) {
    this.plant = plant;
    this.floor = floor;
    this.distances = floor.table();
    this.p = problem;
    this.routes = new Variable[p.parts][];
    this.holds =
        floor.names().stream()
            .map(name -> program.binaries(p.machines, "type", name))
            .toArray(Variable[][]::new);
    this.in =
        floor.names().stream()
            .map(name -> program.binaries(p.cells, "cell", name))
            .toArray(Variable[][]::new);
    this.loads = Stream.generate(() -> sums(p.machines)).limit(p.locations).toArray(Sum[][]::new);
    this.sent = new Variable[p.operations][];
    this.opIn = new Variable[p.operations][];
    this.cellHours = sums(p.cells);
    for (int part = 0; part < p.parts; part++) {
      addPart(part, start);
    }
    for (int location = 0; location < p.locations; location++) {
      addLocation(location, start);
    }
    CellVariables.limitSizes(program, in, p.minSize, p.maxSize);
    addGoal("cost", cost, goals.cost());
    addGoal("imbalance", imbalance(goals.imbalance().highest() > 0), goals.imbalance());
  }

  static long size(VirtualProblem p) {
    return (long) p.operations * p.locations * (2L * p.locations + 3L * p.cells + 8);
  }

  private static Sum[] sums(int count) {
    return Stream.generate(Sum::new).limit(count).toArray(Sum[]::new);
  }

  private void addPart(int i, int[] start) {
    Part part = plant.parts().get(i);
    routes[i] = program.choice(part.routes().size(), start[i], "route", part.name());
    for (int r = 0; r < routes[i].length; r++) {
      Route route = part.routes().get(r);
      cost.plus(route.setupCost(), routes[i][r]);
      for (int step = 0; step < route.operations().size(); step++) {
        int op = p.firstOp[p.firstRoute[i] + r] + step;
        String name = part.name() + "_" + route.name() + "_" + (step + 1);
        addOperation(
            op,
            routes[i][r],
            part.demand() * plant.settings().hours(route.operations().get(step).time()),
            name);
        program.hintOne(sent[op], r == start[i] ? start[p.opGene(op)] : -1);
        if (step > 0) {
          cost.plus(
              part.demand() / part.batchSize() * part.moveCost(),
              distancePaid(op, routes[i][r], name));
        }
      }
    }
  }

  private void addOperation(int op, Variable chosen, double hours, String name) {
    int machine = p.opMachine[op];
    cost.plus(hours * plant.machines().get(machine).operatingCost(), chosen);
    sent[op] = program.binaries(p.locations, "location", name);
    opIn[op] = program.binaries(p.cells, "cell", name);
    program.equal(Sum.of(sent[op]).minus(chosen), 0);
    program.equal(Sum.of(opIn[op]).minus(chosen), 0);
    for (int location = 0; location < p.locations; location++) {
      program.atMost(Sum.of(sent[op][location]).minus(holds[location][machine]), 0);
      loads[location][machine].plus(hours, sent[op][location]);
      for (int cell = 0; cell < p.cells; cell++) {
        program.atMost(Sum.of(sent[op][location], in[location][cell]).minus(opIn[op][cell]), 1);
      }
    }
    for (int cell = 0; cell < p.cells; cell++) {
      cellHours[cell].plus(hours, opIn[op][cell]);
    }
  }

  private Variable distancePaid(int op, Variable chosen, String name) {
    double farthest = Arrays.stream(distances).max().orElseThrow();
    double nearest =
        IntStream.range(0, distances.length)
            .filter(i -> i / p.locations != i % p.locations)
            .mapToDouble(i -> distances[i])
            .min()
            .orElse(0);
    Variable crosses = program.binary("crosses", name);
    Variable paid = program.real(0, farthest, "distance", name);
    program.atMost(Sum.of(crosses).minus(chosen), 0);
    for (int cell = 0; cell < p.cells; cell++) {
      program.atLeast(Sum.of(crosses, opIn[op][cell]).minus(opIn[op - 1][cell]), 0);
      program.atMost(Sum.of(crosses, opIn[op][cell], opIn[op - 1][cell]), 2);
    }
    program.atMost(Sum.of(paid).plus(-farthest, crosses), 0);
    program.atLeast(Sum.of(paid).plus(-nearest, crosses), 0);
    for (int from = 0; from < p.locations; from++) {
      Sum gap = Sum.of(paid);
      for (int to = 0; to < p.locations; to++) {
        gap.plus(-distances[from * p.locations + to], sent[op][to]);
      }
      Sum exempt =
          new Sum().plus(2 * farthest).plus(-farthest, Sum.of(crosses, sent[op - 1][from]));
      program.atLeast(new Sum().plus(1, gap).plus(1, exempt), 0);
      program.atMost(gap.minus(exempt), 0);
    }
    return paid;
  }

  private void addLocation(int location, int[] start) {
    program.atMost(Sum.of(holds[location]), 1);
    program.equal(Sum.of(in[location]).minus(Sum.of(holds[location])), 0);
    boolean used =
        IntStream.range(0, p.operations)
            .anyMatch(op -> p.isChosen(start, op) && start[p.opGene(op)] == location);
    program.hintOne(in[location], used ? start[p.cellGene(location)] : -1);
    for (int m = 0; m < p.machines; m++) {
      Machine machine = plant.machines().get(m);
      Sum served = new Sum();
      for (int use = p.firstUse[m]; use < p.firstUse[m + 1]; use++) {
        served.plus(1, sent[p.useOp[use]][location]);
      }
      program.atLeast(served.minus(holds[location][m]), 0);
      if (machine.capacity().isPresent()) {
        program.atMost(
            loads[location][m].plus(
                -machine.capacity().getAsDouble() * (1 + Assessment.TOLERANCE), holds[location][m]),
            0);
      }
      cost.plus(machine.fixedCost(), holds[location][m]);
    }
  }

  private Sum imbalance(boolean exactly) {
    Sum mean = new Sum();
    Arrays.stream(cellHours).forEach(hours -> mean.plus(1.0 / p.cells, hours));
    Sum imbalance = new Sum();
    for (int cell = 0; cell < p.cells; cell++) {
      Sum above = new Sum().plus(1, cellHours[cell]).minus(mean);
      Variable gap = program.atLeastAbsolute(above, "gap", cell + 1);
      if (exactly) {
        Variable busy = program.binary("busy", cell + 1);
        program.atMost(Sum.of(gap).minus(above), 0).onlyIf(busy);
        program.atMost(Sum.of(gap).plus(1, above), 0).unless(busy);
      }
      imbalance.plus(1, gap);
    }
    return imbalance;
  }

  private void addGoal(String name, Sum value, Goals.Aim aim) {
    Variable[] chosen = program.binaries(aim.levels().size(), "level", name);
    program.equal(Sum.of(chosen), 1);
    for (int i = 0; i < chosen.length; i++) {
      value.plus(-aim.levels().get(i), chosen[i]);
    }
    program.objective().plus(aim.weight(), program.atLeastAbsolute(value, "deviation", name));
  }

  Formulation<VirtualDesign> formulation(Genes coder) {
    return new Formulation<>(
        program,
        values -> {
          int[] genes = new int[p.genes];
          for (int part = 0; part < p.parts; part++) {
            genes[part] = values.chosen(routes[part]);
          }
          for (int location = 0; location < floor.size(); location++) {
            genes[p.cellGene(location)] = values.chosen(in[location]);
          }
          IntStream.range(0, p.operations)
              .filter(op -> p.isChosen(genes, op))
              .forEach(op -> genes[p.opGene(op)] = values.chosen(sent[op]));
          return coder.decode(genes);
        });
  }
}
