/** Solids at finite strain, by the compatible-strain mixed method of Faghih Shojaei and Yavari (2019). */
@NullMarked
package org.knotwork.fem.rubber;

import org.jspecify.annotations.NullMarked;
