/** Meshes of solids with their named pieces: swept from faces, or read from Gmsh. */
@NullMarked
package org.knotwork.fem.body;

import org.jspecify.annotations.NullMarked;
