/** Finite-strain dynamics of solids that keeps energy and momentum (Hille, Betsch and Franke). */
@NullMarked
package org.knotwork.fem.dynamics;

import org.jspecify.annotations.NullMarked;
