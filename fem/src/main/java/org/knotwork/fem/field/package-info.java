/** Fields on triangles and tetrahedra that are not a solid's: the flow of heat, and the modes of cavities. */
@NullMarked
package org.knotwork.fem.field;

import org.jspecify.annotations.NullMarked;
