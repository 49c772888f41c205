/** Linear elasticity on quadrilaterals and hexahedra that does not lock. */
@NullMarked
package org.knotwork.fem.enriched;

import org.jspecify.annotations.NullMarked;
