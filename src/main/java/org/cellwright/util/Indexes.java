package org.cellwright.util;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;

/** Helps to lay nested lists out in flat arrays. */
public final class Indexes {
  private Indexes() {}

  /** Owner {@code i} has the items from {@code starts[i]} up to {@code starts[i + 1]}. */
  public static <T> int[] starts(List<T> owners, ToIntFunction<T> count) {
    int[] starts = new int[owners.size() + 1];
    for (int i = 0; i < owners.size(); i++) {
      starts[i + 1] = Math.addExact(starts[i], count.applyAsInt(owners.get(i)));
    }
    return starts;
  }

  /** For each item, its owner. */
  public static int[] owners(int[] starts) {
    int[] owners = new int[starts[starts.length - 1]];
    for (int owner = 0; owner + 1 < starts.length; owner++) {
      Arrays.fill(owners, starts[owner], starts[owner + 1], owner);
    }
    return owners;
  }

  /** Where each of {@code count} groups starts in {@link #grouped}. */
  public static int[] startsOfGroups(int[] groupOf, int count) {
    int[] starts = new int[count + 1];
    for (int group : groupOf) {
      starts[group + 1]++;
    }
    for (int group = 0; group < count; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  /** The items in the order of their groups, and within one in their own. */
  public static int[] grouped(int[] groupOf, int count) {
    int[] next = startsOfGroups(groupOf, count);
    int[] items = new int[groupOf.length];
    for (int item = 0; item < items.length; item++) {
      items[next[groupOf[item]]++] = item;
    }
    return items;
  }

  /** Swaps two values. */
  public static void swap(int[] values, int a, int b) {
    int value = values[a];
    values[a] = values[b];
    values[b] = value;
  }
}
