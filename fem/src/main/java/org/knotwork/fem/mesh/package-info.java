/** Conforming triangles and quadrilaterals with their nodes on the exact faces. */
@NullMarked
package org.knotwork.fem.mesh;

import org.jspecify.annotations.NullMarked;
