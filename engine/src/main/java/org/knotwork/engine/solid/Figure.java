package org.knotwork.engine.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.engine.study.SolidAnalysis;
import org.knotwork.engine.study.SolidProbe;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;

/**
 * A number of a run that gets an error.
 *
 * @param written whether it is one of the study's probes; the others are in every summary of its type
 * @param loadCase empty for the main result
 */
record Figure(SolidProbe probe, String loadCase, boolean written) {
    /** Without a count, an analysis gives this many modes. */
    private static final int MODES = 10;

    static int modes(SolidStudy study) {
        return study.analysis()
                .common()
                .modes()
                .orElse(study.probes().stream().mapToInt(SolidProbe::mode).reduce(MODES, Math::max));
    }

    /** The probes in order, then the summary's own, then the probes of each case. */
    static List<Figure> of(SolidStudy study) {
        List<Figure> all = new ArrayList<>();
        study.probes()
                .forEach(probe -> all.add(new Figure(probe, probe.loadCase().orElse(""), true)));
        SolidAnalysis.Kind kind = study.analysis().kind();
        Stream<SolidProbe> own = kind.hasModes()
                ? IntStream.rangeClosed(1, modes(study))
                        .mapToObj(mode -> SolidProbe.of(study.place(), SolidQuantity.FREQUENCY, mode))
                : (kind.isMechanical()
                                ? Stream.of(SolidQuantity.U, SolidQuantity.STRAIN_ENERGY)
                                : Stream.of(SolidQuantity.TEMPERATURE))
                        .map(quantity -> SolidProbe.of(study.place(), quantity, 0));
        own.forEach(probe -> all.add(new Figure(probe, "", false)));
        for (String name :
                kind == SolidAnalysis.Kind.STATIC ? study.cases().named().keySet() : Set.<String>of()) {
            study.probes().stream()
                    .filter(probe -> probe.loadCase().isEmpty())
                    .forEach(probe -> all.add(new Figure(probe, name, true)));
        }
        return all;
    }

    SolidQuantity quantity() {
        return probe.quantity();
    }

    /** As a message names it. */
    String words() {
        String name = written
                ? "the probe '" + probe.name() + "'"
                : switch (quantity()) {
                    case U -> "the largest displacement";
                    case TEMPERATURE -> "the highest temperature";
                    case FREQUENCY -> "frequency " + probe.mode();
                    default -> "the strain energy";
                };
        return name + (loadCase.isEmpty() ? "" : " in the case " + loadCase);
    }
}
