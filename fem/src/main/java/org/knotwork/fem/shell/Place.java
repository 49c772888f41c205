package org.knotwork.fem.shell;

import org.joml.Vector2dc;

/** A place in a cell, by its reference coordinates. */
public record Place(int cell, Vector2dc at) {}
