/** Internal. Results as people read them. */
package org.cellwright.report;
