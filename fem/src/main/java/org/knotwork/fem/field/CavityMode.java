package org.knotwork.fem.field;

import org.joml.Vector3d;

/**
 * An electric field of a cavity. Points are a cell and reference coordinates in it. The integral of the permittivity times the
 * square of the field's size, with its imaginary part, is 1.
 */
public interface CavityMode {
    /** The square of the wave number in empty space, so the frequency is its root times the speed of light over 2 pi. */
    double eigenvalue();

    Vector3d field(int cell, double[] at);

    /** Along z on triangles. */
    Vector3d curl(int cell, double[] at);

    /** The imaginary part, which only a Bloch wave has. */
    CavityMode imaginary();
}
