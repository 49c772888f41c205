package org.knotwork.engine.solid;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.knotwork.engine.study.SolidProbe;
import org.knotwork.engine.study.SolidQuantity;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.fem.cells.CellMesh;

/**
 * A study solved on one mesh.
 *
 * @param shots the main result and then the cases; or the modes; or the steps that are kept
 * @param setup for a mechanical analysis
 */
record Trial(Zones zones, Gauges gauges, int unknowns, List<Shot> shots, Optional<Setup> setup, Optional<Steps> steps) {
    SolidStudy study() {
        return zones.study();
    }

    Body body() {
        return zones.body();
    }

    /** The last step, or the first mode that strains the body. */
    Shot main() {
        if (steps.isPresent()) {
            return shots.get(shots.size() - 1);
        }
        double highest = shots.get(shots.size() - 1).totals().getOrDefault("frequency", 0.0);
        return shots.stream()
                .filter(shot -> shot.totals().getOrDefault("frequency", 1.0) > 1e-3 * highest)
                .findFirst()
                .orElse(shots.get(0));
    }

    Shot of(String loadCase) {
        return loadCase.isEmpty()
                ? main()
                : shots.get(1 + List.copyOf(study().cases().named().keySet()).indexOf(loadCase));
    }

    double value(Figure figure) {
        SolidProbe probe = figure.probe();
        if (steps.isPresent() && figure.written()) {
            return steps.get().read(probe, 0);
        }
        return gauges.read(
                probe, probe.quantity(), probe.mode() > 0 ? shots.get(probe.mode() - 1) : of(figure.loadCase()));
    }

    /** The size of the field that a figure belongs to, against which it is judged if it is zero. */
    double field(Figure figure) {
        SolidQuantity quantity = figure.quantity();
        if (quantity == SolidQuantity.FREQUENCY) {
            return main().totals().getOrDefault("frequency", 0.0);
        }
        return (steps.isPresent() ? shots.stream() : Stream.of(of(figure.loadCase())))
                .mapToDouble(shot -> quantity.keyword().endsWith("Energy")
                        ? gauges.size(SolidQuantity.REACTION_X, shot) * gauges.size(SolidQuantity.U, shot)
                        : gauges.size(quantity, shot))
                .max()
                .orElseThrow();
    }

    /** As in "enriched-q1, 240 hexahedra". */
    String words() {
        CellMesh mesh = body().mesh();
        return study().choice().words() + ", " + mesh.cells() + " "
                + mesh.shape()
                        .name()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("on$", "a")
                        .replaceFirst("(?<!ra)$", "s");
    }
}
