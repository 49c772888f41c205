package org.knotwork.engine.model;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.knotwork.engine.study.Place;
import org.knotwork.nurbs.join.Joint;
import org.knotwork.nurbs.join.Joints;

/** Warns where what depends on a face's top side meets a neighbour whose top is its bottom. */
record Sides(Joints joints, Consumer<String> warnings) {
    /** Returns the same faces. */
    List<Integer> ofLoad(Place place, List<Integer> faces) {
        check(
                place,
                faces,
                "this load is the other way round on one of them. Give each side's faces an entry of their own.");
        return faces;
    }

    /** Takes what is the other way round, and the mend, as one sentence. */
    void check(Place place, Collection<Integer> ids, String consequence) {
        List<String> pairs = joints.joints().stream()
                .filter(joint -> joint.strands().size() == 2 && !joint.isSeam() && joint.runTheSameWay(0, 1))
                .map(Joint::strands)
                .filter(strands ->
                        strands.stream().allMatch(strand -> !strand.isInside() && ids.contains(strand.face())))
                .map(strands -> strands.get(0).face() + " and " + strands.get(1).face())
                .distinct()
                .toList();
        if (!pairs.isEmpty()) {
            warnings.accept(place.says("the normals of faces " + pairs.get(0)
                    + (pairs.size() > 1 ? ", and of " + (pairs.size() - 1) + " more pairs," : "")
                    + " point to opposite sides of their joint, so " + consequence));
        }
    }
}
