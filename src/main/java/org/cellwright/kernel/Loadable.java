package org.cellwright.kernel;

/** Something that a device can load. Every model is one. */
@FunctionalInterface
public interface Loadable {
  /** Internal. The kernel, its data and its twins. */
  Program program();
}
