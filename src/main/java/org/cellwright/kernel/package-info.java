/** Internal. What a model hands to a device: a kernel's name, its data, and its Java twins. */
package org.cellwright.kernel;
