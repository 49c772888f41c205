package org.knotwork.fem.shell;

import java.util.Collection;
import java.util.Collections;
import java.util.SortedSet;
import java.util.TreeSet;
import org.joml.Vector3dc;

/** Faces meet at an angle, or more than two meet, where a method needs one smooth sheet. */
public final class KinkException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient SortedSet<Integer> faces;
    private final transient Vector3dc place;

    KinkException(Collection<Integer> faces, Vector3dc place) {
        super("a kink of the faces " + faces);
        this.faces = new TreeSet<>(faces);
        this.place = place;
    }

    public SortedSet<Integer> faces() {
        return Collections.unmodifiableSortedSet(faces);
    }

    public Vector3dc place() {
        return place;
    }
}
