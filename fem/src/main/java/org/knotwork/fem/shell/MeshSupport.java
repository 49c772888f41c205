package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Restraint;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.Spring;
import org.knotwork.core.constraint.WeakConstraint;
import org.knotwork.core.term.Axis;
import org.knotwork.fem.mesh.SurfaceMesh;

/** One support on a mesh. Displacements and whole rotations are fixed at the nodes; a single rotation has a stiff spring. */
public final class MeshSupport {
    /** Over the wall's own stiffness. */
    private static final double STIFF = 1e7;

    /** A direction lies along an axis within this. */
    private static final double ALIGNED = 1e-9;

    private final MeshShell shell;
    private final Restraint restraint;
    private final PointSprings springs;

    public MeshSupport(MeshShell shell, Restraint restraint) {
        this.shell = shell;
        this.restraint = restraint;
        springs = new PointSprings(restraint.ground());
        restraint.add(springs);
    }

    /** With those of all cells at the same places. */
    private void fixKeys(IntStream keys, Set<Axis> axes) {
        Set<Integer> held = keys.boxed().collect(Collectors.toSet());
        int[] blocks = IntStream.range(0, shell.elements())
                .flatMap(cell -> IntStream.range(0, shell.shapes.size())
                        .filter(a -> held.contains(shell.keys[cell][a]))
                        .map(a -> shell.points[cell][a].blocks[0]))
                .toArray();
        axes.forEach(axis -> restraint.fix(blocks, axis));
    }

    public void fix(List<SurfaceMesh.Side> sides, Set<Axis> axes) {
        fixKeys(
                sides.stream()
                        .flatMapToInt(side ->
                                Arrays.stream(shell.shapes.side(side.index())).map(a -> shell.keys[side.cell()][a])),
                axes);
    }

    public void fix(int[] cells, Set<Axis> axes, boolean rotations) {
        fixKeys(Arrays.stream(cells).flatMap(cell -> Arrays.stream(shell.keys[cell])), axes);
        Arrays.stream(cells)
                .filter(cell -> rotations)
                .forEach(cell -> Arrays.stream(shell.directors[cell]).forEach(this::fix));
    }

    private void fix(Nodal director) {
        Stream.of(Axis.values()).forEach(axis -> restraint.fix(director.blocks, axis));
    }

    /** Takes one place as each cell has it. */
    public void fixPoint(List<Place> places, Set<Axis> axes, Set<Axis> rotations) {
        Place place = places.get(0);
        Lining lining = shell.lining(place.cell());
        double[] values = shell.shapes.at(place.at())[0];
        OptionalInt node = IntStream.range(0, values.length)
                .filter(a -> Math.abs(values[a] - 1) < 1e-4)
                .findAny();
        if (node.isPresent()) {
            fixKeys(IntStream.of(shell.keys[place.cell()][node.getAsInt()]), axes);
        } else if (!axes.isEmpty()) {
            Ground.Drive drive = restraint.ground().point(shell.frame(place)[0]);
            restraint.add(WeakConstraint.atPoints(
                    shell.structure.unknowns(),
                    WeakConstraint.Measure.LENGTH,
                    axes.stream()
                            .sorted()
                            .map(axis -> Gap.component(shell.displacement(places), axis.direction(), drive))
                            .toList(),
                    new Spring(lining.stiffness(0), Double.POSITIVE_INFINITY, 1e3 * lining.stiffness(0))));
        }
        double[] weights = shell.turns.at(place.at())[0];
        Nodal director = shell.directors[place.cell()][
                IntStream.range(0, weights.length)
                        .boxed()
                        .max(Comparator.comparingDouble(a -> weights[a]))
                        .orElseThrow()];
        rotations.stream()
                .sorted()
                .forEach(axis -> hold(director, axis.direction().cross(director.rest, new Vector3d()), lining));
    }

    /** A director on a side, with the edge's tangent there, the length that it stands for and its wall. */
    private record Hinge(Nodal director, Vector3dc tangent, double length, Lining lining) {}

    /** Those of one node and one direction are joined. */
    private Collection<Hinge> hinges(List<SurfaceMesh.Side> sides) {
        Map<Integer, List<Hinge>> all = new LinkedHashMap<>();
        for (SurfaceMesh.Side side : sides) {
            int[] along = shell.turns.side(side.index());
            double[] lengths = new double[along.length];
            shell.integrate(
                    side,
                    (place, length) -> Arrays.setAll(
                            lengths, k -> lengths[k] + length * shell.turns.at(place.at())[0][along[k]]));
            for (int k = 0; k < along.length; k++) {
                Nodal director = shell.directors[side.cell()][along[k]];
                Vector3d tangent = shell.cell(side.cell())
                        .border(side.index())
                        .orElseThrow()
                        .tangent((double) k / shell.turns.degree);
                List<Hinge> known = all.computeIfAbsent(director.blocks[0], absent -> new ArrayList<>());
                Predicate<Hinge> alike = hinge -> Math.abs(hinge.tangent.dot(tangent)) > Math.cos(MeshShell.SMOOTH);
                double length = lengths[k]
                        + known.stream()
                                .filter(alike)
                                .mapToDouble(Hinge::length)
                                .sum();
                known.removeIf(alike);
                known.add(new Hinge(director, tangent, length, shell.lining(side.cell())));
            }
        }
        return all.values().stream().flatMap(List::stream).toList();
    }

    public void clamp(List<SurfaceMesh.Side> sides) {
        hinges(sides).forEach(hinge -> fix(hinge.director));
    }

    /** That about the edge. */
    public void holdRotation(List<SurfaceMesh.Side> sides) {
        hinges(sides)
                .forEach(hinge ->
                        hold(hinge.director, hinge.tangent.cross(hinge.director.rest, new Vector3d()), hinge.lining));
    }

    /** To a mirror plane. At a kink, all that is left is the rotation about its normal. */
    public void keepAngle(List<SurfaceMesh.Side> sides, Axis normal) {
        for (Hinge hinge : hinges(sides)) {
            Nodal director = hinge.director;
            if (director.axes.size() == 1) {
                hold(director, normal.direction(), hinge.lining);
                continue;
            }
            for (Axis other : Axis.values()) {
                if (other != normal) {
                    spring(
                            new Nodal(director.blocks, other.direction(), director.axes),
                            normal.direction(),
                            STIFF * hinge.lining.stiffness(3));
                }
            }
        }
    }

    private void hold(Nodal director, Vector3dc across, Lining lining) {
        Optional<Axis> along = Stream.of(Axis.values())
                .filter(axis -> Math.abs(across.get(axis.ordinal())) > (1 - ALIGNED) * across.length()
                        && Math.abs(director.rest.get(axis.ordinal())) < 1e-5)
                .findAny();
        if (along.isPresent()
                && director.axes.size() == 1
                && !restraint.ground().moves()) {
            restraint.fix(director.blocks, along.get());
        } else if (across.cross(director.rest, new Vector3d()).length() > 1e-3) {
            spring(director, across, STIFF * lining.stiffness(3));
        }
    }

    private void spring(Nodal director, Vector3dc across, double stiffness) {
        int count = director.blocks.length;
        restraint.add(WeakConstraint.sprung(
                WeakConstraint.Measure.ANGLE,
                new Gap(
                        director.inputs(),
                        restraint.ground().direction(across),
                        changes -> director.of(changes).dot(changes[count].plus(across))),
                stiffness));
    }

    /** For each unit of length and each radian about the edge. */
    public void addRotationSpring(List<SurfaceMesh.Side> sides, double stiffness) {
        hinges(sides)
                .forEach(hinge -> spring(
                        hinge.director,
                        hinge.tangent.cross(hinge.director.rest, new Vector3d()),
                        stiffness * hinge.length));
    }

    /** Along the axes. */
    public void addSpring(List<Place> places, Vector3dc stiffness) {
        springs.add(shell.displacement(places), shell.frame(places.get(0))[0], new Matrix3d().scaling(stiffness));
    }

    /** For each unit of length. */
    public void addSprings(List<SurfaceMesh.Side> sides, Vector3dc stiffness) {
        sides.forEach(side -> shell.integrate(
                side, (place, length) -> addSpring(List.of(place), stiffness.mul(length, new Vector3d()))));
    }

    /** For each unit of area. */
    public void addFoundation(int[] cells, Vector3dc alongAxes, double alongNormal) {
        for (int cell : cells) {
            shell.integrate(cell, (place, area) -> {
                Vector3d[] frame = shell.frame(place);
                Vector3d normal = frame[1].cross(frame[2]).normalize();
                IntFunction<Vector3d> column = k -> normal.mul(alongNormal * normal.get(k), new Vector3d());
                springs.add(
                        shell.displacement(List.of(place)),
                        frame[0],
                        new Matrix3d(column.apply(0), column.apply(1), column.apply(2))
                                .add(new Matrix3d().scaling(alongAxes))
                                .scale(area));
            });
        }
    }
}
