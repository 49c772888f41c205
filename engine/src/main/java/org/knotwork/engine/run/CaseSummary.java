package org.knotwork.engine.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.knotwork.api.Estimate;
import org.knotwork.api.Probe;
import org.knotwork.api.Summary;
import org.knotwork.api.Vector3;
import org.knotwork.core.analysis.Equilibrium;
import org.knotwork.engine.inspect.FileInspection;
import org.knotwork.engine.output.Json;

/** The figures of one equilibrium. */
public record CaseSummary(
        String name,
        Vector3 load,
        Vector3 reaction,
        double strainEnergy,
        double largestDisplacement,
        List<Summary.Reaction> supports,
        List<Probe> readings)
        implements Summary.LoadCase {
    public static final CaseSummary UNLOADED =
            new CaseSummary("", new Vector3(0, 0, 0), new Vector3(0, 0, 0), 0, 0, List.of(), List.of());

    /** What one support exerts. */
    public record Resultant(String name, Vector3 force, Vector3 moment, Vector3 about) implements Summary.Reaction {}

    static CaseSummary of(StudyRun run, String name, Equilibrium equilibrium, double largest, List<Probe> readings) {
        return new CaseSummary(
                name,
                FileInspection.vector(equilibrium.load()),
                FileInspection.vector(equilibrium.reaction()),
                equilibrium.strainEnergy(),
                largest,
                IntStream.range(
                                0,
                                Math.min(
                                        equilibrium.reactions().size(),
                                        run.study().supports().size()))
                        .<Summary.Reaction>mapToObj(i -> new Resultant(
                                run.study().supports().get(i).name(),
                                FileInspection.vector(
                                        equilibrium.reactions().get(i).force()),
                                FileInspection.vector(
                                        equilibrium.reactions().get(i).moment()),
                                FileInspection.vector(
                                        run.model().supportCentres().get(i))))
                        .toList(),
                readings);
    }

    @Override
    public Map<String, Double> probes() {
        Map<String, Double> values = new LinkedHashMap<>();
        readings.forEach(probe -> values.put(probe.name(), probe.value()));
        return Collections.unmodifiableMap(values);
    }

    @Override
    public Estimate estimate(String probe) {
        return readings.stream()
                .filter(one -> one.name().equals(probe))
                .findFirst()
                .map(Probe::estimate)
                .orElse(Estimate.NONE);
    }

    Json addTo(Json json) {
        return json.with("load", load)
                .with("reaction", reaction)
                .with(
                        "supports",
                        supports.stream()
                                .map(support -> new Json()
                                        .with("name", support.name())
                                        .with("force", support.force())
                                        .with("moment", support.moment())
                                        .with("about", support.about()))
                                .toList())
                .with("strainEnergy", strainEnergy)
                .with("largestDisplacement", largestDisplacement);
    }
}
