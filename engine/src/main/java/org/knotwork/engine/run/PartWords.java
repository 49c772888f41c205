package org.knotwork.engine.run;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.knotwork.core.analysis.FreeMotions;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.engine.model.Wire;
import org.knotwork.engine.text.Words;
import org.knotwork.nurbs.join.Joints;

/** Says which parts of a model are loose, and what would join or hold them. */
final class PartWords {
    private final Assemblage model;
    private final Map<Integer, SortedSet<Integer>> faces = new TreeMap<>();
    private final Map<Integer, Set<Wire>> wires = new HashMap<>();

    PartWords(Assemblage model) {
        this.model = model;
        int[] parts = model.structure().parts();
        for (FaceShell shell : model.shells().all()) {
            Arrays.stream(shell.patch().allBlocks())
                    .map(block -> parts[block])
                    .distinct()
                    .forEach(part -> faces.computeIfAbsent(part, absent -> new TreeSet<>())
                            .add(shell.face().id()));
        }
        model.meshed()
                .ifPresent(meshed -> meshed.faces()
                        .forEach(face -> meshed.blocks(face.id())
                                .forEach(block -> faces.computeIfAbsent(parts[block], absent -> new TreeSet<>())
                                        .add(face.id()))));
        for (Wire wire : model.rods().wires()) {
            int part = parts[model.rods().member(wire).blocks(0)[0]];
            faces.putIfAbsent(part, new TreeSet<>());
            wires.computeIfAbsent(part, absent -> new HashSet<>()).add(wire);
        }
    }

    String mechanism(List<FreeMotions.Motion> motions) {
        int part = motions.get(0).part();
        String can = MotionWords.of(
                motions.stream().filter(motion -> motion.part() == part).toList(), model.diagonal());
        if (faces.size() == 1) {
            return "the supports leave the model free to move: it can " + can + ". Add a support against that.";
        }
        long others =
                motions.stream().mapToInt(FreeMotions.Motion::part).distinct().count() - 1;
        return "the model is in " + faces.size() + " parts, and the one of " + named(part) + " is free to move: it can "
                + can + "." + (others > 0 ? " " + others + (others > 1 ? " more are" : " more is") + " free too." : "")
                + gap(part) + " Join it, support it, or leave it out of '"
                + (facesOf(part).isEmpty() ? "rods" : "shells") + "'.";
    }

    /** Empty for a model in one piece. */
    Optional<String> looseParts() {
        int smallest = faces.keySet().stream()
                .min(Comparator.comparingInt(
                        part -> facesOf(part).size() + wiresOf(part).size()))
                .orElseThrow();
        return Optional.of(faces.size())
                .filter(count -> count > 1)
                .map(count -> "the model is in " + count + " parts that move independently; the smallest is "
                        + named(smallest) + "." + gap(smallest));
    }

    private SortedSet<Integer> facesOf(int part) {
        return Objects.requireNonNull(faces.get(part));
    }

    private Set<Wire> wiresOf(int part) {
        return wires.getOrDefault(part, Set.of());
    }

    private String named(int part) {
        return facesOf(part).isEmpty() ? Wire.named(wiresOf(part)) : Words.named("face", facesOf(part));
    }

    private String gap(int part) {
        if (facesOf(part).isEmpty()
                || faces.values().stream().filter(ids -> !ids.isEmpty()).count() == 1) {
            return (" " + model.rods().nearestGap(wiresOf(part), facesOf(part), model.diagonal())).stripTrailing();
        }
        Joints joints = model.joints();
        return IntStream.range(0, joints.parts().size())
                .filter(index -> joints.parts().get(index).equals(List.copyOf(facesOf(part))))
                .mapToObj(model.jointWarnings()::nearestGap)
                .filter(words -> !words.isEmpty())
                .map(words -> " " + words)
                .findFirst()
                .orElse("");
    }
}
