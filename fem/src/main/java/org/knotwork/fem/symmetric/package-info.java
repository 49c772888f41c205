/** Plane elasticity with exactly symmetric stresses as unknowns: the mixed element of Arnold and Winther. */
@NullMarked
package org.knotwork.fem.symmetric;

import org.jspecify.annotations.NullMarked;
