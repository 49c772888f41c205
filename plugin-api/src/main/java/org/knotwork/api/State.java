package org.knotwork.api;

import java.util.Map;

/**
 * One shape of a result: an equilibrium, a step or a mode. It is immutable, and its values are worked out when they are asked for,
 * so a host asks off its own thread.
 */
public interface State {
    /** For a person, as in "mode 2 at 41.5 Hz". */
    String name();

    /** Whether it is a shape without a size, which can be shown swinging. */
    boolean isMode();

    /** The undeformed model. A rod that is too thin to be seen is drawn wider. */
    Drawing drawing();

    /** The x, y and z by which each point of the drawing moves. */
    double[] displacements();

    /** A round factor at which the displacements show well; 1 for large ones. */
    double magnification();

    /** The fields that it has, with the name of each one's unit, in order. They are named as probes are: {@code u}, {@code uz}. The
     * field {@code error} is the same in all states of a result: where its discretisation error sits. */
    Map<String, String> fields();

    /**
     * One field on the points of the drawing.
     *
     * @throws IllegalArgumentException if it is none of the {@link #fields()}
     */
    Contour contour(String field);

    /** The fields at the nearest point of the undeformed model, as probes there would read them; those that it lacks are left out. */
    Map<String, Double> at(Vector3 point);
}
