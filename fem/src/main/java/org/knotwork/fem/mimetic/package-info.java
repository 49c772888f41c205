/**
 * Differential forms as cochains on triangles and tetrahedra (Bochev and Hyman, Principles of mimetic discretizations of
 * differential operators). A form's value is a vector: that of a 1-form or a 2-form is its usual proxy, so a 2-form in the plane
 * points along z, and the number of a 0-form or a 3-form stands in x.
 */
@NullMarked
package org.knotwork.fem.mimetic;

import org.jspecify.annotations.NullMarked;
