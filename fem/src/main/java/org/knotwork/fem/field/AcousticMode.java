package org.knotwork.fem.field;

import org.joml.Vector3d;

/** A pressure field of a cavity, as {@link CavityMode} is an electric one. The compressibility is the weight of its norm. */
public interface AcousticMode {
    /** The square of the angular frequency, or of the wave number where the media are relative. */
    double eigenvalue();

    double pressure(int cell, double[] at);

    Vector3d gradient(int cell, double[] at);

    /** The imaginary part, which only a Bloch wave has. */
    AcousticMode imaginary();
}
