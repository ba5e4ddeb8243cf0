/** Internal. What a back end provides, and what the native back ends share. */
package org.cellwright.device.backend;
