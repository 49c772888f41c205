package org.knotwork.rods.nodal;

import org.joml.Quaterniondc;
import org.joml.Vector3dc;

/** The place and the axes of a cross-section. */
record Pose(Vector3dc position, Quaterniondc rotation) {}
