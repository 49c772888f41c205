package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3dc;
import org.knotwork.core.analysis.FreeMotions;
import org.knotwork.core.term.Axis;
import org.knotwork.engine.text.Words;

/** Says how a structure is free to move. */
public final class MotionWords {
    /** A unit vector lies along an axis if its other components are below this. */
    private static final double ALIGNED = 1e-4;

    private MotionWords() {}

    /** Completes "it can". */
    public static String of(List<FreeMotions.Motion> motions, double size) {
        List<String> slides = motions.stream()
                .filter(motion -> !motion.turns())
                .map(motion -> direction(motion.direction()))
                .toList();
        List<String> words = new ArrayList<>();
        if (!slides.isEmpty()) {
            words.add("slide along " + Words.list(slides, "and"));
        }
        List<FreeMotions.Motion> turns =
                motions.stream().filter(FreeMotions.Motion::turns).toList();
        if (turns.size() == 3) {
            words.add("turn about x, y and z");
        } else {
            turns.forEach(turn -> words.add("turn about the line along " + direction(turn.direction()) + " through "
                    + Words.point(turn.through(), size)));
        }
        return String.join(", and can ", words);
    }

    private static String direction(Vector3dc unit) {
        Axis nearest = Axis.values()[unit.maxComponent()];
        return nearest.direction().cross(unit).length() < ALIGNED ? nearest.letter() : Words.point(unit, 1e3);
    }
}
