/** The contract that every model keeps, and what several share. Each has a package below. */
package org.cellwright.model;
