package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.joml.Vector4d;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.TurningLoad;
import org.knotwork.core.patch.Combination;
import org.knotwork.fem.mesh.SurfaceMesh;
import org.knotwork.solvers.path.Sums;

/** The loads of one action on a mesh. All unknowns must be there by now. */
public record MeshLoads(MeshShell shell, int action) {
    public void addForce(List<Place> places, Vector3dc force) {
        shell.displacement(places)
                .load(
                        shell.structure.unknowns(),
                        force,
                        shell.structure.loading().forces(action));
    }

    private void add(Place place, double weight, Vector3dc force) {
        shell.combination(place.cell(), shell.shapes.at(place.at())[0])
                .load(
                        shell.structure.unknowns(),
                        force.mul(weight, new Vector3d()),
                        shell.structure.loading().forces(action));
    }

    public void addTraction(int[] cells, Vector3dc traction) {
        Arrays.stream(cells).forEach(cell -> shell.integrate(cell, (place, area) -> add(place, area, traction)));
    }

    /** Times a factor by the position. */
    public void addTraction(int[] cells, Vector3dc traction, ToDoubleFunction<Vector3dc> factor) {
        Arrays.stream(cells)
                .forEach(cell -> shell.integrate(
                        cell,
                        (place, area) -> add(place, area * factor.applyAsDouble(shell.frame(place)[0]), traction)));
    }

    public void addLineLoad(List<SurfaceMesh.Side> sides, Vector3dc load) {
        sides.forEach(side -> shell.integrate(side, (place, length) -> add(place, length, load)));
    }

    /** The length of some sides, and their centroid. */
    public static Vector4d measure(MeshShell shell, List<SurfaceMesh.Side> sides) {
        Vector4d sum = new Vector4d(0.0);
        sides.forEach(side ->
                shell.integrate(side, (place, length) -> sum.fma(length, new Vector4d(shell.frame(place)[0], 1))));
        return sum.div(new Vector4d(sum.w, sum.w, sum.w, 1));
    }

    /** The same for cells, with their area. */
    public static Vector4d measure(MeshShell shell, int[] cells) {
        Vector4d sum = new Vector4d(0.0);
        Arrays.stream(cells)
                .forEach(cell ->
                        shell.integrate(cell, (place, area) -> sum.fma(area, new Vector4d(shell.frame(place)[0], 1))));
        return sum.div(new Vector4d(sum.w, sum.w, sum.w, 1));
    }

    /**
     * On the deformed cells, against their normal.
     *
     * @param size by the undeformed position
     * @param gradient zero, or the weight of a unit of a liquid, whose pressure then grows from nothing at the level
     */
    public void addPressure(int[] cells, ToDoubleFunction<Vector3dc> size, Vector3dc gradient, Vector3dc level) {
        shell.structure.loading().add(new MeshPressure(shell, cells, action, size, gradient, level));
    }

    /** For each unit of length, about fixed axes. */
    public void addLineMoment(List<SurfaceMesh.Side> sides, Vector3dc moment) {
        List<TurningLoad.Part> parts = new ArrayList<>();
        for (SurfaceMesh.Side side : sides) {
            Vector2d run = shell.shapes.corner(side.index() + 1).sub(shell.shapes.corner(side.index()));
            shell.integrate(side, (place, length) -> addMoment(place, run, moment.mul(length, new Vector3d()), parts));
        }
        shell.structure.loading().add(new TurningLoad(action, parts));
    }

    public void addMoment(List<Place> places, Vector3dc moment) {
        List<TurningLoad.Part> parts = new ArrayList<>();
        for (Place place : places) {
            for (Vector2d run : List.of(new Vector2d(1, 0), new Vector2d(0, 1))) {
                addMoment(place, run, moment.div(2.0 * places.size(), new Vector3d()), parts);
            }
        }
        shell.structure.loading().add(new TurningLoad(action, parts));
    }

    /** A director cannot feel the part about itself, so that turns a tangent in the plane. */
    private void addMoment(Place place, Vector2dc run, Vector3dc moment, List<TurningLoad.Part> parts) {
        double[] weights = shell.turns.at(place.at())[0];
        double[][] functions = shell.shapes.at(place.at());
        Combination slope =
                shell.combination(place.cell(), Sums.plus(Sums.times(run.x(), functions[1]), run.y(), functions[2]));
        Vector3d[] frame = shell.frame(place);
        Vector3d tangent = frame[1].mul(run.x()).fma(run.y(), frame[2]);
        for (int a = 0; a < weights.length; a++) {
            Nodal director = shell.directors[place.cell()][a];
            Vector3d share = moment.mul(weights[a], new Vector3d());
            boolean kink = director.axes.size() > 1;
            if (Math.abs(weights[a]) > 1e-12) {
                parts.add(new TurningLoad.Part(
                        kink ? director.inputs() : List.of(director.inputs().get(0), slope), changes -> {
                            DualVector first = changes[0].plus(director.axes.get(0));
                            DualVector second = changes[1].plus(kink ? director.axes.get(1) : tangent);
                            Dual overFirst = first.dot(first).inverseRoot();
                            DualVector unit = first.times(overFirst);
                            DualVector across = unit.cross(second);
                            Dual overSecond = across.dot(across).inverseRoot();
                            // Turning the first about the third axis swings the second, which is not to count as a
                            // twist.
                            DualVector twist = across.times(
                                    unit.dot(share).times(overSecond).times(overSecond));
                            return new DualVector[] {
                                first.constant(share)
                                        .cross(unit)
                                        .plus(-1, twist.times(unit.dot(second)))
                                        .times(overFirst),
                                twist
                            };
                        }));
            }
        }
    }
}
