/** Finite-strain Cosserat plasticity with one slip system, on a NURBS volume (Blesgen and Amendola). */
@NullMarked
package org.knotwork.fem.slip;

import org.jspecify.annotations.NullMarked;
