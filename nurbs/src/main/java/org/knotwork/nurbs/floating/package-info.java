/** Floating B-splines (Hille, Kumar and De Lorenzis 2023): rows of plane spline curves that may slide along each other. */
@NullMarked
package org.knotwork.nurbs.floating;

import org.jspecify.annotations.NullMarked;
