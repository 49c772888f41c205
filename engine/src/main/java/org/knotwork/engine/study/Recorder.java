package org.knotwork.engine.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.knotwork.api.Probe;
import org.knotwork.api.Result;
import org.knotwork.api.State;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;
import org.knotwork.engine.output.WholeFiles;
import org.knotwork.engine.text.Words;

/** Fills in the expectations that a study lacks, from its present results. */
public final class Recorder {
    private static final double SHARE = 1e-3;
    private static final int DIGITS = 7;

    /** Below this share of its field a value is round-off. The frequency of a rigid motion is the root of round-off. */
    private static final double ZERO = 1e-6;

    private static final double RIGID = 1e-3;
    private static final double LEAST = 1e-12;

    private Recorder() {}

    public static Summary record(Path file, Function<Study, Result> solver) {
        Place place = new Place(file.toString(), 0, "");
        StudyText before = StudyText.of(file, place);
        StudyDraft draft = new StudyDraft(before.text(), file);
        Study study = draft.check();
        Result result = solver.apply(
                study.refines() ? study : draft.with("accuracy", "off").check());
        List<Probe> probes = result.summary().probes();
        Map<Integer, Map<String, String>> additions = new TreeMap<>();
        for (int k = 0; k < probes.size(); k++) {
            if (probes.get(k).expectation().isEmpty()) {
                additions.put(k, keys(probes.get(k), result, draft.word("probes." + k + ".tolerance")));
            }
        }
        if (!additions.isEmpty()) {
            if (!StudyText.of(file, place).equals(before)) {
                throw place.refusal("the study was changed while it ran, and is left as it is", "Record it again");
            }
            write(file, before.saving(ProbeText.with(draft, additions)), place);
        }
        return result.summary();
    }

    /** Another release may refine another way, so a refined value gets room for twice its estimated error. */
    private static Map<String, String> keys(Probe probe, Result result, String given) {
        double zero =
                Math.max(LEAST * LEAST, (probe.quantity().equals("frequency") ? RIGID : ZERO) * field(probe, result));
        double value = Math.abs(probe.value()) < zero ? 0 : probe.value();
        double room = Math.max(zero, 2 * probe.estimate().error().orElse(0));
        Map<String, String> keys = new LinkedHashMap<>(Map.of("expect", Words.number(value, DIGITS)));
        if (given.isEmpty() || (value == 0 && given.endsWith("%"))) {
            keys.put(
                    "tolerance",
                    room < Math.abs(value)
                            ? Words.number(100 * Math.max(SHARE, room / Math.abs(value)), 2) + "%"
                            : Words.number(value == 0 ? Math.max(LEAST, 2 * room) : room, 2));
        }
        keys.put("recorded", "true");
        return keys;
    }

    /** The largest value of the probe's kind; 0 where there is none to compare with. */
    private static double field(Probe probe, Result result) {
        Summary summary = result.summary();
        String quantity = probe.quantity();
        if (quantity.startsWith("reaction")) {
            return summary.supports().stream()
                    .mapToDouble(support -> support.force().length()
                            + (quantity.contains("Moment") ? support.moment().length() : 0))
                    .max()
                    .orElse(0);
        }
        if (quantity.equals("frequency")) {
            return Collections.max(summary.frequencies());
        }
        if (quantity.startsWith("effectiveMass")) {
            return summary.mass().orElse(0);
        }
        if (quantity.matches("u?[xyz]|u")) {
            return summary.largestDisplacement();
        }
        State state = result.mainState();
        return state.fields().entrySet().stream()
                .filter(field ->
                        state.fields().containsKey(quantity) && field.getValue().equals(probe.unit()))
                .map(field -> state.contour(field.getKey()))
                .mapToDouble(contour -> Math.max(-contour.least(), contour.greatest()))
                .max()
                .orElse(0);
    }

    private static void write(Path file, byte[] content, Place place) {
        try (WholeFiles files = new WholeFiles(List.of())) {
            if (!Files.isWritable(file)) {
                throw new IOException("it is read-only");
            }
            files.add(file.toRealPath(), content);
            files.commit();
        } catch (IOException failure) {
            throw place.refusal("the study cannot be written (" + failure.getMessage() + ")", "Check its permissions");
        }
    }
}
