/** Internal: rods and cables on curves, with their supports, loads and joints. */
@NullMarked
package org.knotwork.rods;

import org.jspecify.annotations.NullMarked;
