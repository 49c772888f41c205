/** Runs a study of solids or plane sections: its meshes, its methods, its estimates and its files. */
@NullMarked
package org.knotwork.engine.solid;

import org.jspecify.annotations.NullMarked;
