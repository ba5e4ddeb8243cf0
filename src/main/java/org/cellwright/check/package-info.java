/** Internal. Tests and measures devices on a user's own plant. */
package org.cellwright.check;
