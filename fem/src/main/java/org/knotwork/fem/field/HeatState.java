package org.knotwork.fem.field;

import java.util.List;
import org.joml.Vector3d;

/** A temperature field. Points are a cell and reference coordinates in it. In steady flow the three kinds of heat sum to zero. */
public interface HeatState {
    double temperature(int cell, double[] at);

    /** Heat for each unit of time and area, in the direction of its flow. */
    Vector3d flux(int cell, double[] at);

    /** The heat that enters through each of the problem's temperatures in a unit of time. */
    List<Double> inflows();

    /** The same for each of its films. */
    List<Double> filmInflows();

    /** The same for all its fluxes and sources together. */
    double supplied();
}
