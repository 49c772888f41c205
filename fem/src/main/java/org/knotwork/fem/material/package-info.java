/** The materials of solids. */
@NullMarked
package org.knotwork.fem.material;

import org.jspecify.annotations.NullMarked;
