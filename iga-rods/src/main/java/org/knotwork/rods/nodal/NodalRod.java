package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.knotwork.core.term.Unknowns;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodNode;
import org.knotwork.rods.Rotations;
import org.knotwork.solvers.path.Sums;

/** The elements of one rod whose nodes carry rotations, and their strains at a state of the structure. */
public final class NodalRod implements Rod.Law {
    /** The linear theory's strains are differenced over a motion of this size. */
    private static final double SMALL = 1e-5;

    final List<Element> elements;
    private final Rod rod;
    private final Scheme scheme;

    /**
     * A kind of element.
     *
     * @param variational whether the test functions are the variations of the shape, as in geodesic finite elements; else they
     *     are polynomials
     * @param reduced whether there are only as many quadrature points as the degree
     */
    public record Scheme(Interpolation interpolation, boolean variational, boolean reduced) {}

    public NodalRod(Rod rod, Scheme scheme) {
        this.rod = rod;
        this.scheme = scheme;
        int points = scheme.reduced ? rod.degree() : rod.degree() == 1 ? 2 : 5;
        elements = IntStream.range(0, rod.elements())
                .mapToObj(index -> new Element(rod, index, scheme, points))
                .toList();
        elements.forEach(element -> rod.structure().link(rod.blocks(element.index)));
    }

    private Pose[] poses(Element element, double[] state) {
        Unknowns unknowns = rod.structure().unknowns();
        return element.poses(a -> new Pose(
                unknowns.vector(state, element.node(a).point()),
                new Quaterniond()
                        .setFromNormalized(element.node(a).turn(unknowns, state).add(new Matrix3d()))
                        .normalize()));
    }

    @Override
    public double[][] strains(int index, double[] state, boolean linear) {
        Element element = scheme.reduced ? elements.get(index) : new Element(rod, index, scheme, rod.degree());
        if (!linear) {
            return element.strains(poses(element, state));
        }
        Unknowns unknowns = rod.structure().unknowns();
        double[] motion = new double[element.size()];
        double largest = Double.MIN_NORMAL;
        for (int i = 0; i < motion.length; i++) {
            RodNode node = element.node(i / 6);
            motion[i] = i % 6 < 3
                    ? unknowns.vector(state, node.point())
                            .sub(unknowns.vector(state, element.node(0).point()))
                            .get(i % 3)
                    : Rotations.axial(node.turn(unknowns, state)).get(i % 3);
            largest = Math.max(
                    largest, Math.abs(motion[i]) / (i % 6 < 3 ? rod.breaks()[index + 1] - rod.breaks()[index] : 1));
        }
        double scale = SMALL / largest;
        Pose[] rest = element.poses(a -> new Pose(new Vector3d(), new Quaterniond()));
        double[][] ahead = element.strains(element.changed(rest, Sums.times(scale, motion)));
        double[][] behind = element.strains(element.changed(rest, Sums.times(-scale, motion)));
        Arrays.setAll(ahead, q -> Sums.times(0.5 / scale, Sums.plus(ahead[q], -1, behind[q])));
        return ahead;
    }

    @Override
    public Optional<Vector3d> moved(int index, double share, double[] state) {
        return Optional.of(elements.get(index).moved(poses(elements.get(index), state), share));
    }
}
