package org.cellwright.bench;

import java.util.Arrays;
import org.cellwright.plant.Field;
import org.cellwright.plant.Plant;
import org.cellwright.plant.Settings;

/**
 * The gap-filling decoder on primitive arrays, with a table of travel times and a sorted list of
 * bookings for each machine. It takes whole times, and cells of one size at one distance.
 */
final class PlainSchedule implements PlainLoop {
  private final int machines;
  private final int operations;
  private final int[][] machineOf;
  private final int[][] lengthOf;
  private final int[][] travel;

  PlainSchedule(Plant plant) {
    machines = plant.machines().size();
    machineOf =
        plant.parts().stream()
            .map(
                p ->
                    p.routes().get(0).operations().stream()
                        .mapToInt(o -> plant.machineIndex(o.machine()))
                        .toArray())
            .toArray(int[][]::new);
    lengthOf =
        plant.parts().stream()
            .map(
                p ->
                    p.routes().get(0).operations().stream().mapToInt(o -> (int) o.time()).toArray())
            .toArray(int[][]::new);
    operations = Arrays.stream(lengthOf).mapToInt(job -> job.length).sum();
    Settings settings = plant.settings();
    int slots = settings.whole(Field.MAX_CELL_SIZE).orElseThrow();
    int places = slots * settings.whole(Field.CELLS).orElseThrow();
    int perSlot = (int) (settings.number(Field.SLOT_DISTANCE) * settings.number(Field.INTRA_TIME));
    int perCell = (int) (settings.number(Field.CELL_DISTANCE) * settings.number(Field.INTER_TIME));
    travel = new int[places][places];
    for (int from = 0; from < places; from++) {
      for (int to = 0; to < places; to++) {
        travel[from][to] = from / slots == to / slots ? Math.abs(from - to) * perSlot : perCell;
      }
    }
  }

  @Override
  public void score(int[] population, int from, int to, double[] objectives, boolean[] feasible) {
    int[][] starts = new int[machines][operations];
    int[][] ends = new int[machines][operations];
    int[] booked = new int[machines];
    int[] nextStep = new int[machineOf.length];
    int[] jobEnd = new int[machineOf.length];
    for (int row = from; row < to; row++) {
      int genes = row * (machines + operations);
      Arrays.fill(booked, 0);
      Arrays.fill(nextStep, 0);
      int makespan = 0;
      for (int turn = 0; turn < operations; turn++) {
        int job = population[genes + machines + turn];
        int step = nextStep[job]++;
        int machine = machineOf[job][step];
        int ready = 0;
        if (step > 0) {
          ready =
              jobEnd[job]
                  + travel[population[genes + machineOf[job][step - 1]]][
                      population[genes + machine]];
        }
        jobEnd[job] =
            book(starts[machine], ends[machine], booked[machine]++, ready, lengthOf[job][step]);
        makespan = Math.max(makespan, jobEnd[job]);
      }
      objectives[row] = makespan;
      feasible[row] = true;
    }
  }

  /** Books the first gap that is long enough, and returns when the operation ends. */
  private static int book(int[] starts, int[] ends, int count, int ready, int length) {
    int start = ready;
    int at = 0;
    for (; at < count && start + length > starts[at]; at++) {
      start = Math.max(start, ends[at]);
    }
    for (int i = count; i > at; i--) {
      starts[i] = starts[i - 1];
      ends[i] = ends[i - 1];
    }
    starts[at] = start;
    ends[at] = start + length;
    return start + length;
  }
}
