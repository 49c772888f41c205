/** Linear elasticity on triangles and tetrahedra in displacement, rotation and pressure. */
@NullMarked
package org.knotwork.fem.rotation;

import org.jspecify.annotations.NullMarked;
