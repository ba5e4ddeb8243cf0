/** Internal. The command line. */
package org.cellwright.cli;
