/** Internal. Small tools that know nothing about manufacturing. */
package org.cellwright.util;
