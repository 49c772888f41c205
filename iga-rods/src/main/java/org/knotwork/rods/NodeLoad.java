package org.knotwork.rods;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.Structure;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.TurningLoad;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.term.Axis;

/**
 * A force and a moment on a node.
 *
 * @param lever from the node to where the force acts, at rest
 * @param follows whether both turn with the node; else they keep their directions
 */
public record NodeLoad(RodNode node, int action, Vector3dc force, Vector3dc moment, Vector3dc lever, boolean follows) {
    public void addTo(Structure structure) {
        if (!follows) {
            node.displacement(lever)
                    .load(structure.unknowns(), force, structure.loading().forces(action));
        }
        if (!isDead()) {
            List<Combination> inputs = Stream.concat(node.directors().stream(), Stream.of(node.displacement(lever)))
                    .toList();
            structure.loading().add(new TurningLoad(action, List.of(new TurningLoad.Part(inputs, this::forces))));
        }
    }

    /** Whether its work depends only on where the node ends up. */
    public boolean isDead() {
        return !follows && moment.length() == 0;
    }

    private DualVector[] forces(DualVector[] inputs) {
        DualVector[] axes = IntStream.range(0, 3)
                .mapToObj(k -> inputs[k].plus(Axis.values()[k].direction()))
                .toArray(DualVector[]::new);
        DualVector turning = follows ? turned(axes, moment) : inputs[0].constant(moment);
        DualVector[] forces = new DualVector[4];
        Arrays.setAll(
                forces,
                k -> k < 3 ? turning.cross(axes[k]).times(0.5) : turned(axes, follows ? force : new Vector3d()));
        return forces;
    }

    private static DualVector turned(DualVector[] axes, Vector3dc vector) {
        return axes[0].times(vector.x()).plus(vector.y(), axes[1]).plus(vector.z(), axes[2]);
    }
}
