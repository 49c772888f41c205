package org.knotwork.rods.nodal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.core.analysis.Phases;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.rods.Rod;
import org.knotwork.rods.RodModel;
import org.knotwork.rods.Rotations;
import org.knotwork.rods.section.RodSection;
import org.knotwork.solvers.minimise.TrustRegion;

/** A rod of one of the methods with a rotation at each node. */
final class NodalModel {
    final RodModel model;
    private NodalRod law;

    NodalModel(NurbsCurve curve, RodSection section, int degree, int elements, NodalRod.Scheme scheme) {
        model = new RodModel(curve, section, degree, elements, rod -> law = new NodalRod(rod, scheme));
    }

    Framework framework() {
        return new Framework(model.structure, List.of(law), model.loads, RodModel.WORKERS);
    }

    Equilibrium newton(int steps) {
        return RodModel.follow(new NodalNewton(framework(), new double[] {1}, Phases.UNWATCHED), steps);
    }

    NodalMinimum minimum(TrustRegion.Norm norm) {
        return new NodalMinimum(framework(), new double[] {1}, norm, Phases.UNWATCHED);
    }

    /** The rotation from rest at a share of the length, by the element's own interpolation. */
    Matrix3d rotation(double share, Interpolation interpolation, Equilibrium state) {
        Rod rod = model.rod;
        int element = Math.min(rod.elements() - 1, (int) (share * rod.elements()));
        Pose[] poses = IntStream.rangeClosed(0, rod.degree())
                .mapToObj(a -> new Pose(
                        new Vector3d(),
                        new Quaterniond()
                                .setFromNormalized(rod.node(element, a)
                                        .turn(model.structure.unknowns(), state.state())
                                        .add(new Matrix3d()))))
                .toArray(Pose[]::new);
        return interpolation.at(poses, share * rod.elements() - element).axes();
    }

    /** A seeded configuration with strains of some size, and the same after a rigid motion with some quaternions negated. */
    Pose[][] strainedAndMoved() {
        Framework framework = framework();
        Random random = new Random(1);
        Pose[] strained = framework.moved(
                framework.atRest(),
                random.doubles(framework.fixed.length, -0.3, 0.3).toArray());
        Quaterniond turn = Rotations.exp(new Vector3d(1.1, -2.3, 0.7));
        Pose[] moved = new Pose[strained.length];
        Arrays.setAll(moved, slot -> {
            Vector3dc rest = model.structure.unknowns().atRest(framework.blocks[slot]);
            Quaterniond rotation = turn.mul(strained[slot].rotation(), new Quaterniond());
            return new Pose(
                    turn.transform(new Vector3d(rest).add(strained[slot].position()))
                            .add(3, -1, 2)
                            .sub(rest),
                    random.nextBoolean()
                            ? rotation
                            : new Quaterniond(-rotation.x, -rotation.y, -rotation.z, -rotation.w));
        });
        return new Pose[][] {strained, moved};
    }
}
