package org.cellwright.search;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The two broods of a generational GA, which take turns. A checkpoint holds the parents. */
final class Generations implements Memory {
  private Brood parents;
  private Brood children;

  Generations(SearchRun run) {
    this.parents = run.newBrood(run.population());
    this.children = run.newBrood(run.population());
  }

  Brood parents() {
    return parents;
  }

  Brood children() {
    return children;
  }

  /** The children become the parents. */
  void turn() {
    Brood old = parents;
    parents = children;
    children = old;
  }

  @Override
  public void save(DataOutput out) throws IOException {
    parents.save(out);
  }

  @Override
  public void restore(DataInput in) throws IOException {
    parents.restore(in);
  }
}
