package org.knotwork.shells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Matrix2d;
import org.joml.Matrix2dc;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.material.IsotropicMaterial;
import org.knotwork.core.material.Ply;
import org.knotwork.core.patch.Jet;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.PatchQuadrature;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.SmoothedField;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;

/** The displacements and smoothed stresses of a shell. Stresses are in axes that turn with it. Safe for several threads. */
public final class ShellResults {
    /** The share of an element over which the moments are differenced. */
    private static final double STEP = 1e-5;

    /** Where among an element's points its shear energy is sampled, and above how many elements only at the first. */
    private static final double[] SAMPLED = {0.2, 0.8, 0.3, 0.7};

    private static final int MANY_ELEMENTS = 1000;

    private final SplineShell shell;
    private final Patch patch;
    private final ShellSection section;
    private final double[] state;
    private final ShellSection.Warming warming;
    private final boolean linear;
    private final SmoothedField resultants;

    /** A symmetric tensor in a pair of perpendicular axes. */
    public record Tensor(double normal1, double normal2, double shear) {
        Tensor(Vector3dc components) {
            this(components.x(), components.y(), components.z());
        }

        public double vonMises() {
            return IsotropicMaterial.vonMises(normal1, normal2, shear);
        }
    }

    /**
     * The stresses at the two faces of a ply, along and across its fibres.
     *
     * @param tsaiWu the larger of the two faces'; zero for a ply without strengths
     */
    public record PlyStress(Tensor bottom, Tensor top, double tsaiWu) {}

    /**
     * Everything at one point. The top is the side that the normal points to, and a positive moment stretches it.
     *
     * @param axis1 the first local axis, undeformed; the second is the normal crossed with it
     * @param shearForce on the cuts across the two axes, along the normal
     */
    public record Sample(
            Vector3dc position,
            Vector3dc displacement,
            Vector3dc axis1,
            Vector3dc normal,
            Tensor membraneForce,
            Tensor moment,
            Vector2dc shearForce,
            Tensor top,
            Tensor bottom,
            List<PlyStress> plies) {
        /** Takes the position, the displacement, axis 1 and the normal; then the forces and the moments. */
        public static Sample of(
                ShellSection section,
                ShellSection.Warming warming,
                List<Vector3dc> vectors,
                double[] values,
                Vector2dc shearForce) {
            List<Vector3d> stresses = section.plyStresses(values, warming);
            List<Ply> plies = section.plies();
            List<PlyStress> byPly = new ArrayList<>(plies.size());
            for (int k = 0; k < plies.size(); k++) {
                Vector3d low = stresses.get(2 * k);
                Vector3d high = stresses.get(2 * k + 1);
                double index = plies.get(k)
                        .strength()
                        .map(strength ->
                                Math.max(strength.tsaiWu(low.x, low.y, low.z), strength.tsaiWu(high.x, high.y, high.z)))
                        .orElse(0.0);
                byPly.add(new PlyStress(new Tensor(low), new Tensor(high), index));
            }
            return new Sample(
                    vectors.get(0),
                    vectors.get(1),
                    vectors.get(2),
                    vectors.get(3),
                    new Tensor(values[0], values[1], values[2]),
                    new Tensor(values[3], values[4], values[5]),
                    shearForce,
                    new Tensor(plies.get(plies.size() - 1).inWallAxes(stresses.get(stresses.size() - 1))),
                    new Tensor(plies.get(0).inWallAxes(stresses.get(0))),
                    byPly);
        }

        /** For a wall of one ply whose stresses do not follow from its resultants. */
        public Sample with(Tensor atBottom, Tensor atTop) {
            return new Sample(
                    position,
                    displacement,
                    axis1,
                    normal,
                    membraneForce,
                    moment,
                    shearForce,
                    atTop,
                    atBottom,
                    List.of(new PlyStress(atBottom, atTop, 0)));
        }

        public double vonMises() {
            return Math.max(top.vonMises(), bottom.vonMises());
        }

        public double tsaiWu() {
            return plies.stream().mapToDouble(PlyStress::tsaiWu).max().orElseThrow();
        }
    }

    ShellResults(
            SplineShell shell,
            double[] state,
            ShellSection.Warming warming,
            boolean linear,
            Workers workers,
            Monitor monitor) {
        this.shell = shell;
        this.state = state;
        this.warming = warming;
        this.linear = linear;
        patch = shell.patch();
        section = shell.section();
        resultants = SmoothedField.of(shell.quadrature, ShellSection.COMPONENTS, RawResultants::new, workers, monitor);
    }

    public Sample at(double u, double v) {
        return at(patch.at(u, v));
    }

    public Sample at(Location location) {
        return new Sampler().at(location);
    }

    /** The same for many points, which is quickest where neighbours follow each other. */
    public Sample[] at(List<Location> locations, Workers workers) {
        Sample[] samples = new Sample[locations.size()];
        workers.forRanges(samples.length, (from, to) -> {
            Sampler sampler = new Sampler();
            for (int i = from; i < to; i++) {
                samples[i] = sampler.at(locations.get(i));
            }
        });
        return samples;
    }

    /** Scratch space for one thread. */
    private final class Sampler {
        private final Shape shape = new Shape(patch);
        private final Jet moved = new Jet(shape, 1);
        private final double[] local = new double[3 * patch.functionsPerElement()];
        private final LocalAxes axes = new LocalAxes(section);
        private final LocalAxes beside = new LocalAxes(section);

        Sample at(Location location) {
            boolean entered = shape.element() == location.element();
            Vector3d position = shape.moveTo(location).surface(Shape.Derivative.VALUE);
            if (!entered) {
                patch.unknowns().gather(patch.blocks(location), state, local);
                moved.load(local);
            }
            Vector3d displacement = moved.get(0, Shape.Derivative.VALUE, new Vector3d());
            Location withNormal = patch.withNormal(location);
            boolean same = withNormal.u() == location.u() && withNormal.v() == location.v();
            axes.set(same ? shape : shape.moveTo(withNormal));
            double[] values = resultants.at(location);
            return Sample.of(
                    section,
                    warming,
                    List.of(position, displacement, new Vector3d(axes.first), new Vector3d(axes.normal)),
                    values,
                    shearForce(withNormal, same ? values : resultants.at(withNormal)));
        }

        /** The divergence of the moments. A thin shell's own shear strain is too small to give it without noise. */
        private Vector2d shearForce(Location at, double[] values) {
            Vector2d force = new Vector2d();
            for (int k = 0; k < 2; k++) {
                double alongU = k == 0 ? axes.u1 : axes.u2;
                double alongV = k == 0 ? axes.v1 : axes.v2;
                double step = STEP / patch.inElements(at, alongU, alongV);
                Location there = new Location(at.u() + step * alongU, at.v() + step * alongV, at.element());
                beside.set(shape.moveTo(there));
                double[] moments = resultants.at(there);
                Vector3dc cut = k == 0 ? axes.first : axes.second;
                double first = beside.first.dot(cut);
                double second = beside.second.dot(cut);
                Vector3d onCut = new Vector3d(beside.first)
                        .mul(moments[3] * first + moments[5] * second)
                        .fma(moments[5] * first + moments[4] * second, beside.second);
                force.add(
                        (onCut.dot(axes.first) - values[k == 0 ? 3 : 5]) / step,
                        (onCut.dot(axes.second) - values[k == 0 ? 5 : 4]) / step);
            }
            return force;
        }

        /** For each unit of the parameter plane's area. */
        double shearEnergy(Location at, Matrix2dc compliance) {
            axes.set(shape.moveTo(at));
            Vector2d force = shearForce(at, resultants.at(at));
            return axes.area * compliance.transform(force, new Vector2d()).dot(force) / 2;
        }
    }

    /** About the energy that the shear forces store in a wall that yields to them. */
    public double shearEnergy(Workers workers) {
        Matrix2dc compliance = section.shearStiffness().invert(new Matrix2d());
        int samples = patch.elements() > MANY_ELEMENTS ? 1 : SAMPLED.length;
        double[] energies = new double[patch.elements()];
        PatchQuadrature gauss = PatchQuadrature.gauss(patch);
        workers.forRanges(energies.length, (from, to) -> {
            PatchQuadrature.Cursor cursor = gauss.cursor();
            Sampler sampler = new Sampler();
            for (int element = from; element < to; element++) {
                int points = cursor.enter(element);
                double area = 0;
                for (int q = 0; q < points; q++) {
                    area += cursor.weight(q);
                }
                for (int i = 0; i < samples; i++) {
                    int q = (int) (SAMPLED[i] * points);
                    energies[element] += area
                            / samples
                            * sampler.shearEnergy(new Location(cursor.u(q), cursor.v(q), element), compliance);
                }
            }
        });
        return Arrays.stream(energies).sum();
    }

    /** Membrane forces and moments before smoothing, in the order of {@link ShellSection}. */
    double[] rawResultants(double u, double v) {
        Location location = patch.at(u, v);
        RawResultants raw = new RawResultants(patch.shapeAt(location));
        raw.enter();
        return raw.at(0);
    }

    private final class RawResultants implements SmoothedField.Source {
        private final ShellPoint point;
        private final Jet fields;
        private final double[] local = new double[6 * patch.functionsPerElement()];
        private final double[] values = new double[ShellSection.COMPONENTS];

        RawResultants(Shape shape) {
            point = shell.point(shape);
            fields = point.newState();
        }

        @Override
        public void enter() {
            patch.unknowns().gather(shell.blocks(point.shape.element()), state, local);
            fields.load(local);
        }

        /**
         * Stretching a curved shell also changes the measure of its curvature, so a part of the force that a cut shows is
         * carried by the moments; its symmetric part is added.
         */
        @Override
        public double[] at(double weight) {
            point.set(fields, linear);
            double bent = linear ? 0 : 1;
            double c11 = point.curvature[0] + bent * point.strains[3];
            double c22 = point.curvature[1] + bent * point.strains[4];
            double c12 = point.curvature[2] + bent * point.strains[5] / 2;
            section.removeExpansion(warming, point.curvature, point.strains);
            section.resultants(1, point.bendingShare(point.axes.area * weight), point.strains, values, 1);
            values[0] += c11 * values[3] + c12 * values[5];
            values[1] += c22 * values[4] + c12 * values[5];
            values[2] += ((c11 + c22) * values[5] + c12 * (values[3] + values[4])) / 2;
            return values;
        }
    }
}
