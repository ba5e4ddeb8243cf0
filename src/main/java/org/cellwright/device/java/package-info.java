/** Internal. The back end that runs the kernels' Java twins, and needs nothing but a JVM. */
package org.cellwright.device.java;
