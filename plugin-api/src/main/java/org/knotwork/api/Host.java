package org.knotwork.api;

import java.util.List;
import java.util.Optional;

/** What a CAD program gives the panel that it embeds. The panel calls it on Swing's event thread, so each call must be quick. */
public interface Host {
    /** No CAD program: the panel opens files itself. */
    Host NONE = Optional::empty;

    /**
     * What the user has picked in the host's own view, each thing by a point in millimetres. A point well inside it tells it from
     * its neighbours, whatever numbers the host has for them.
     *
     * @param onFaces one on each face
     * @param onEdges one on each edge
     * @param onCurves one on each free curve
     * @param points those that are picked themselves
     */
    record Selection(List<Vector3> onFaces, List<Vector3> onEdges, List<Vector3> onCurves, List<Vector3> points) {
        /** Nothing is picked. */
        public static final Selection NONE = new Selection(List.of(), List.of(), List.of(), List.of());

        /** Copies the lists. */
        public Selection {
            onFaces = List.copyOf(onFaces);
            onEdges = List.copyOf(onEdges);
            onCurves = List.copyOf(onCurves);
            points = List.copyOf(points);
        }
    }

    /** The geometry as it is now. It is asked for before every run; empty if the host has none. */
    Optional<Shapes> geometry();

    /** What is picked now. */
    default Selection selection() {
        return Selection.NONE;
    }

    /**
     * Shows what the panel shows of a result.
     *
     * @param state has the drawing and its displacements
     * @param contour colours the drawing
     * @param magnification the factor on the displacements
     * @param millimetres the length of the drawing's unit
     */
    default void display(State state, Contour contour, double magnification, double millimetres) {}

    /** Takes the result away, because it no longer belongs to the model. */
    default void clear() {}
}
