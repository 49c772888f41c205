package org.knotwork.benchmarks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.knotwork.engine.study.StudyFile;
import org.knotwork.engine.study.StudyReader;
import org.knotwork.solvers.Workers;

/** The Scordelis-Lo roof of {@code roof.yaml} in its variants, and the programs that solve it. */
record Roof(Path root, Path scratch) {
    /** The converged Kirchhoff-Love strain energy: CHOLMOD's solution on 128 x 128 cubic elements has the same seven digits. */
    static final double ENERGY = 4826.577;

    /** That of the study's probe. */
    static final double DEFLECTION = -0.3005925;

    Path study() {
        return root.resolve("benchmarks/roof.yaml");
    }

    /** Takes keys and values in turns. */
    StudyFile read(Object... settings) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < settings.length; i += 2) {
            map.put(settings[i].toString(), settings[i + 1].toString());
        }
        return StudyReader.read(study(), map);
    }

    /** The whole command, which fails if the probe misses its reference. Takes any words that go before it. */
    ColdRun cold(List<String> before, String... settings) {
        return ColdRun.of(Stream.of(
                        before.stream(),
                        Stream.of(root.resolve("knotwork"), "run", study(), "--json", "--out", scratch.resolve("out")),
                        Stream.of(settings).flatMap(setting -> Stream.of("--set", setting)))
                .flatMap(words -> words)
                .toArray());
    }

    /** Solves the system last written. Takes any settings of its environment. */
    ColdRun cholmod(boolean once, String... environment) {
        return ColdRun.of(Stream.of(
                        Stream.of("env"),
                        Stream.of(environment),
                        Stream.of(root.resolve("benchmarks/target/cholmod_peer"), matrix()),
                        Stream.of("once").filter(word -> once))
                .flatMap(words -> words)
                .toArray());
    }

    Path matrix() {
        return scratch.resolve("roof.matrix");
    }

    static Workers allCores() {
        return new Workers(Runtime.getRuntime().availableProcessors());
    }
}
