/** Internal. The OpenCL back end, through JOCL. It makes OpenCL 1.2 calls only. */
package org.cellwright.device.opencl;
