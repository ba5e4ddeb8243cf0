/** Where kernels run. Start at {@link Device}. The packages below this one are internal. */
package org.cellwright.device;
