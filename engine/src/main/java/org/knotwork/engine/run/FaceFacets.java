package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Shape;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Parallel;
import org.knotwork.engine.output.Facets;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.tessellation.Tessellation;
import org.knotwork.shells.ShellResults;
import org.knotwork.solvers.Workers;

/** Triangles that follow a shell's elements and trims, on which its results are sampled for viewing. */
final class FaceFacets {
    static final String DISPLACEMENT = "displacement";

    /** About the most points of a model, unless it has more elements. */
    private static final double POINTS = 40_000;

    /** Steps in an element: the most on a fine mesh, and on a coarse one as many as make this many across the model. */
    private static final int MOST_STEPS = 4;

    private static final int ACROSS = 48;

    private static final ShellResults.PlyStress NO_PLY =
            new ShellResults.PlyStress(new ShellResults.Tensor(0, 0, 0), new ShellResults.Tensor(0, 0, 0), 0);

    private final FaceShell shell;
    private final Tessellation grid;
    private final List<Location> locations;

    private FaceFacets(FaceShell shell, int steps) {
        this.shell = shell;
        NurbsSurface refined = shell.patch().surface();
        grid = Tessellation.onGrid(
                shell.face().geometry(),
                refined.u().subdivided(steps),
                refined.v().subdivided(steps));
        double[] parameters = grid.parameters();
        locations = IntStream.range(0, grid.vertexCount())
                .mapToObj(i -> shell.patch().at(parameters[2 * i], parameters[2 * i + 1]))
                .toList();
    }

    static List<FaceFacets> of(List<FaceShell> shells, Workers workers) {
        double elements =
                shells.stream().mapToInt(shell -> shell.patch().elements()).sum();
        int steps = (int) Math.max(
                1, Math.min(Math.max(MOST_STEPS, ACROSS / Math.sqrt(elements)), Math.sqrt(POINTS / elements)));
        return Parallel.map(workers, shells.size(), i -> new FaceFacets(shells.get(i), steps));
    }

    /** With displacements and stresses, and those of so many plies; they are zero where a wall has fewer. */
    Facets withStresses(ShellResults results, int plies, boolean strengths, Workers workers) {
        ShellResults.Sample[] samples = results.at(locations, workers);
        return facets(vector("", samples, ShellResults.Sample::position).values(), fields(samples, plies, strengths));
    }

    static List<Facets.Field> fields(ShellResults.Sample[] samples, int plies, boolean strengths) {
        double[] shear = new double[2 * samples.length];
        Arrays.setAll(shear, i -> samples[i / 2].shearForce().get(i % 2));
        List<Facets.Field> fields = new ArrayList<>(List.of(
                vector(DISPLACEMENT, samples, ShellResults.Sample::displacement),
                scalar("vonMises", samples, ShellResults.Sample::vonMises),
                tensor("membraneForce", samples, ShellResults.Sample::membraneForce),
                tensor("moment", samples, ShellResults.Sample::moment),
                new Facets.Field("shearForce", List.of("1", "2"), shear),
                tensor("topStress", samples, ShellResults.Sample::top),
                tensor("bottomStress", samples, ShellResults.Sample::bottom),
                vector("axis1", samples, ShellResults.Sample::axis1),
                vector("normal", samples, ShellResults.Sample::normal)));
        if (strengths) {
            fields.add(scalar("tsaiWu", samples, ShellResults.Sample::tsaiWu));
        }
        for (int number = 1; number <= plies; number++) {
            int k = number - 1;
            Function<ShellResults.Sample, ShellResults.PlyStress> ply =
                    sample -> k < sample.plies().size() ? sample.plies().get(k) : NO_PLY;
            fields.add(tensor("ply" + number + "Bottom", samples, ply.andThen(ShellResults.PlyStress::bottom)));
            fields.add(tensor("ply" + number + "Top", samples, ply.andThen(ShellResults.PlyStress::top)));
            if (strengths) {
                fields.add(scalar(
                        "ply" + number + "TsaiWu",
                        samples,
                        sample -> ply.apply(sample).tsaiWu()));
            }
        }
        return fields;
    }

    private static Facets.Field scalar(
            String name, ShellResults.Sample[] samples, ToDoubleFunction<ShellResults.Sample> of) {
        return new Facets.Field(
                name, List.of(), Arrays.stream(samples).mapToDouble(of).toArray());
    }

    /** At each point. */
    double[] values(ToDoubleFunction<Location> of) {
        return locations.stream().mapToDouble(of).toArray();
    }

    /** With a field for each mode shape. */
    Facets withModes(List<double[]> modes) {
        Patch patch = shell.patch();
        double[][] values = new double[modes.size() + 1][3 * locations.size()];
        Shape shape = new Shape(patch);
        Jet[] shapes = new Jet[modes.size()];
        Arrays.setAll(shapes, mode -> new Jet(shape, 1));
        for (int i = 0; i < locations.size(); i++) {
            sample(i, modes, shape, shapes, values);
        }
        return facets(
                values[0],
                IntStream.rangeClosed(1, modes.size())
                        .mapToObj(mode -> new Facets.Field("mode" + mode, Facets.Field.VECTOR, values[mode]))
                        .toList());
    }

    private void sample(int i, List<double[]> modes, Shape shape, Jet[] shapes, double[][] values) {
        Patch patch = shell.patch();
        boolean entered = shape.element() == locations.get(i).element();
        Vector3d vector = shape.moveTo(locations.get(i)).surface(Shape.Derivative.VALUE);
        for (int mode = 0; mode <= shapes.length; mode++) {
            if (mode > 0 && !entered) {
                double[] local = new double[3 * shape.count()];
                patch.unknowns().gather(patch.blocks(shape.element()), modes.get(mode - 1), local);
                shapes[mode - 1].load(local);
            }
            if (mode > 0) {
                shapes[mode - 1].get(0, Shape.Derivative.VALUE, vector);
            }
            values[mode][3 * i] = vector.x;
            values[mode][3 * i + 1] = vector.y;
            values[mode][3 * i + 2] = vector.z;
        }
    }

    private Facets facets(double[] points, List<Facets.Field> fields) {
        int[] faces = new int[grid.triangles().length / 3];
        Arrays.fill(faces, shell.face().id());
        return new Facets(points, grid.triangles(), faces, new int[faces.length], grid.outlines(), fields);
    }

    private static Facets.Field vector(
            String name, ShellResults.Sample[] samples, Function<ShellResults.Sample, Vector3dc> of) {
        double[] values = new double[3 * samples.length];
        Arrays.setAll(values, i -> of.apply(samples[i / 3]).get(i % 3));
        return new Facets.Field(name, Facets.Field.VECTOR, values);
    }

    private static Facets.Field tensor(
            String name, ShellResults.Sample[] samples, Function<ShellResults.Sample, ShellResults.Tensor> of) {
        double[] values = new double[3 * samples.length];
        for (int i = 0; i < samples.length; i++) {
            ShellResults.Tensor tensor = of.apply(samples[i]);
            values[3 * i] = tensor.normal1();
            values[3 * i + 1] = tensor.normal2();
            values[3 * i + 2] = tensor.shear();
        }
        return new Facets.Field(name, Facets.Field.TENSOR, values);
    }
}
