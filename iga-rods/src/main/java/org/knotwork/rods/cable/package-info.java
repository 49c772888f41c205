/** Rods without shear and torsion, and the loads of air, water and the seabed on them. */
@NullMarked
package org.knotwork.rods.cable;

import org.jspecify.annotations.NullMarked;
