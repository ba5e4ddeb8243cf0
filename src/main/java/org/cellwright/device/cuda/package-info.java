/** Internal. The CUDA back end, on JCuda's driver API. */
package org.cellwright.device.cuda;
