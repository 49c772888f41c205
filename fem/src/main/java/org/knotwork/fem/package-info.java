/** Shells and plates on meshes. They share no kinematics, quadrature or coupling with the splines, and so can check them. */
@NullMarked
package org.knotwork.fem;

import org.jspecify.annotations.NullMarked;
