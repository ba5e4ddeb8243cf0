package org.cellwright.bench;

import com.google.ortools.Loader;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.plant.Field;
import org.cellwright.plant.Operation;
import org.cellwright.plant.Part;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Settings;

/** The usual CP-SAT model of the makespan: intervals, and travel that follows cells and slots. */
final class CpSatSchedule {
  private final CpModel model = new CpModel();
  private final int cells;
  private final long perSlot;
  private final long perCell;
  private final int slots;
  private final Map<String, IntVar> cell = new HashMap<>();
  private final Map<String, IntVar> slot = new HashMap<>();
  private final Map<List<String>, IntVar> travel = new HashMap<>();

  private CpSatSchedule(Plant plant) {
    Settings settings = plant.settings();
    cells = settings.whole(Field.CELLS).orElse(0);
    slots = settings.whole(Field.MAX_CELL_SIZE).orElse(0);
    perSlot = (long) (settings.number(Field.SLOT_DISTANCE) * settings.number(Field.INTRA_TIME));
    perCell = (long) (settings.number(Field.CELL_DISTANCE) * settings.number(Field.INTER_TIME));
    if (cells > 0) {
      placeMachines(plant);
    }
    long horizon =
        plant.parts().stream()
            .flatMap(part -> part.routes().get(0).operations().stream())
            .mapToLong(operation -> (long) operation.time() + longestTrip())
            .sum();
    IntVar makespan = model.newIntVar(0, horizon, "makespan");
    Map<String, List<IntervalVar>> byMachine = new HashMap<>();
    for (Part part : plant.parts()) {
      LinearExpr end = LinearExpr.constant(0);
      String from = part.routes().get(0).operations().get(0).machine();
      for (Operation operation : part.routes().get(0).operations()) {
        IntVar start = model.newIntVar(0, horizon, "");
        long length = (long) operation.time();
        model.addGreaterOrEqual(
            start, LinearExpr.newBuilder().add(end).add(travel(from, operation.machine())));
        byMachine
            .computeIfAbsent(operation.machine(), name -> new ArrayList<>())
            .add(model.newFixedSizeIntervalVar(start, length, ""));
        end = LinearExpr.affine(start, 1, length);
        from = operation.machine();
      }
      model.addGreaterOrEqual(makespan, end);
    }
    byMachine.values().forEach(model::addNoOverlap);
    model.minimize(makespan);
  }

  /** The best makespan found in the time, with a worker for each core; NaN if none is. */
  static double solve(Plant plant, Duration time) {
    Loader.loadNativeLibraries();
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setMaxTimeInSeconds(time.toMillis() / 1e3)
        .setNumWorkers(Runtime.getRuntime().availableProcessors());
    CpSolverStatus status = solver.solve(new CpSatSchedule(plant).model);
    boolean found = status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE;
    return found ? solver.objectiveValue() : Double.NaN;
  }

  private long longestTrip() {
    return Math.max(perCell, perSlot * slots);
  }

  private void placeMachines(Plant plant) {
    List<IntVar> places = new ArrayList<>();
    plant
        .machines()
        .forEach(
            machine -> {
              IntVar inCell = model.newIntVar(0, cells - 1, "");
              IntVar inSlot = model.newIntVar(0, slots - 1, "");
              IntVar place = model.newIntVar(0, (long) cells * slots - 1, "");
              model.addEquality(place, LinearExpr.newBuilder().addTerm(inCell, slots).add(inSlot));
              cell.put(machine.name(), inCell);
              slot.put(machine.name(), inSlot);
              places.add(place);
            });
    model.addAllDifferent(places);
  }

  private IntVar travel(String from, String to) {
    if (cells == 0 || from.equals(to)) {
      return model.newConstant(0);
    }
    List<String> pair = from.compareTo(to) < 0 ? List.of(from, to) : List.of(to, from);
    return travel.computeIfAbsent(pair, unused -> newTravel(from, to));
  }

  private IntVar newTravel(String a, String b) {
    IntVar time = model.newIntVar(Math.min(perSlot, perCell), longestTrip(), "");
    IntVar apart = model.newIntVar(0, slots, "");
    BoolVar together = model.newBoolVar("");
    model.addAbsEquality(apart, LinearExpr.newBuilder().add(slot.get(a)).addTerm(slot.get(b), -1));
    model.addEquality(cell.get(a), cell.get(b)).onlyEnforceIf(together);
    model.addDifferent(cell.get(a), cell.get(b)).onlyEnforceIf(together.not());
    model.addEquality(time, LinearExpr.term(apart, perSlot)).onlyEnforceIf(together);
    model.addEquality(time, perCell).onlyEnforceIf(together.not());
    return time;
  }
}
