package org.knotwork.engine.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.Memory;
import org.knotwork.core.mesh.Division;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.nurbs.Direction;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.shells.AutomaticMesh;

/** The elements of a model, from which finer and coarser ones are derived. Faces and wires are counted in the model's order. */
public final class MeshPlan {
    /** The stiffness matrix alone takes about this for each pair of control points that share an element. */
    private static final double BYTES_PER_PAIR = 9 * Double.BYTES / 2.0;

    final List<FaceShape> shapes;

    /** What there is to say of the faces' surfaces and of the first mesh. */
    final List<String> warnings;

    /** Two for each face. */
    private final List<Division> divisions;

    /** How many times its first number of elements a wire has, where that is not once. */
    private final Map<Integer, Integer> wires;

    private final double scale;

    MeshPlan(List<FaceShape> shapes, List<Division> divisions, List<String> warnings) {
        this(shapes, divisions, warnings, Map.of(), 1);
    }

    private MeshPlan(
            List<FaceShape> shapes,
            List<Division> divisions,
            List<String> warnings,
            Map<Integer, Integer> wires,
            double scale) {
        this.shapes = shapes;
        this.divisions = List.copyOf(divisions);
        this.warnings = List.copyOf(warnings);
        this.wires = Map.copyOf(wires);
        this.scale = scale;
    }

    public Division division(int face, Direction direction) {
        return divisions.get(2 * face + direction.ordinal());
    }

    /** The length in space between two parameters of a face, where it is longest. */
    public double length(int face, Direction direction, double from, double to) {
        Ruler ruler = shapes.get(face).ruler(direction);
        return ruler.distanceAt(to) - ruler.distanceAt(from);
    }

    /** With so many times the elements in each direction and on each wire. */
    public MeshPlan scaled(double factor) {
        return new MeshPlan(
                shapes, divisions.stream().map(one -> one.scaled(factor)).toList(), warnings, wires, scale * factor);
    }

    MeshPlan halved(int times) {
        return new MeshPlan(
                shapes, divisions.stream().map(one -> one.scaled(1 << times)).toList(), warnings);
    }

    /** With at least the automatic mesh's degree, which does not lock. */
    public MeshPlan raised() {
        return with(i ->
                divisions.get(i).withDegree(shapes.get(i / 2).raised(Direction.values()[i % 2], AutomaticMesh.DEGREE)));
    }

    /** With elements on the faces that are nowhere longer than those of another plan. */
    public MeshPlan atLeast(MeshPlan other) {
        return with(i -> divisions.get(i).atLeast(other.divisions.get(i)));
    }

    private MeshPlan with(IntFunction<Division> division) {
        return new MeshPlan(
                shapes, IntStream.range(0, divisions.size()).mapToObj(division).toList(), warnings, wires, scale);
    }

    /** Takes the pieces of each element, for u and v of each face, and the wires whose elements are halved. */
    public MeshPlan split(List<int[]> pieces, Set<Integer> halved) {
        Map<Integer, Integer> more = new HashMap<>(wires);
        halved.forEach(wire -> more.put(wire, 2 * more.getOrDefault(wire, 1)));
        return new MeshPlan(
                shapes,
                IntStream.range(0, divisions.size())
                        .mapToObj(i -> divisions.get(i).split(pieces.get(i)))
                        .toList(),
                warnings,
                more,
                scale);
    }

    /** Takes the number that a stretch of a wire has in the first mesh. */
    int elements(int wire, int first) {
        return Division.scaled(first * wires.getOrDefault(wire, 1), scale);
    }

    NurbsSurface surface(int face) {
        return shapes.get(face)
                .geometry()
                .surface()
                .on(
                        division(face, Direction.U).knots(),
                        division(face, Direction.V).knots());
    }

    /** About those of the shells. */
    public double unknowns() {
        return IntStream.range(0, shapes.size()).mapToDouble(this::unknowns).sum();
    }

    /** The same of one face. */
    public double unknowns(int face) {
        return shapes.get(face).unknownsPerPoint()
                * division(face, Direction.U).knots().size()
                * division(face, Direction.V).knots().size();
    }

    /** Refuses so many unknowns of a degree if even their matrix cannot fit. */
    static void requireMemory(double unknowns, int degree) {
        Memory.require(unknowns / 3 * (2 * degree + 1) * (2 * degree + 1) * BYTES_PER_PAIR, unknowns);
    }
}
