package org.knotwork.engine.solid;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knotwork.api.Column;
import org.knotwork.api.Contour;
import org.knotwork.api.State;
import org.knotwork.api.Summary;
import org.knotwork.engine.output.Facets;
import org.knotwork.engine.output.ResultFolder;
import org.knotwork.engine.output.Vtu;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.picture.ResultPicture;
import org.knotwork.engine.report.Report;
import org.knotwork.engine.report.ReportScene;
import org.knotwork.engine.run.Answer;
import org.knotwork.engine.run.RunSummary;
import org.knotwork.engine.run.Watch;
import org.knotwork.engine.study.SolidAnalysis;
import org.knotwork.engine.study.SolidMethod;
import org.knotwork.engine.study.SolidStudy;
import org.knotwork.engine.text.Words;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.path.Sums;

/** The summary of a study of solids, and its states and files, which are worked out when they are asked for. */
final class SolidResult implements Answer {
    private static final int VTK_TETRAHEDRON = 10;
    private static final int VTK_HEXAHEDRON = 12;

    private final Trial trial;
    private final SolidStudy study;
    private final RunSummary summary;
    private final List<Pose> poses;
    private final Pose main;
    private @Nullable Skin skin;

    SolidResult(Trial trial, RunSummary summary) {
        this.trial = trial;
        this.summary = summary;
        study = trial.study();
        poses = trial.shots().stream()
                .map(shot -> new Pose(trial, shot, this::skin))
                .toList();
        main = poses.get(trial.shots().indexOf(trial.main()));
    }

    private synchronized Skin skin() {
        if (skin == null) {
            skin = Skin.outside(trial.body());
        }
        return skin;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public List<State> states() {
        return List.copyOf(poses);
    }

    @Override
    public State mainState() {
        return main;
    }

    @Override
    public List<Column> curve() {
        return trial.steps().map(steps -> steps.curve().columns()).orElse(List.of());
    }

    @Override
    public Summary write(Path path, Watch watch) {
        long start = System.nanoTime();
        String title = String.valueOf(study.file().getFileName());
        RunSummary[] written = {summary};
        new ResultFolder(path, study.inputs()).finish(out -> {
            try (Workers workers = watch.workers()) {
                workers.forEach(poses.size(), (pose, worker) -> poses.get(pose).values(watch::checkpoint));
            }
            writeStates(title, out, watch);
            Map<String, byte[]> pictures = new LinkedHashMap<>();
            trial.steps().ifPresent(steps -> {
                writeSteps(steps, out, watch);
                pictures.put("curve.png", CurvePicture.png(title, steps.panels()));
            });
            pictures.forEach(out);
            String scene = ReportScene.json(this, watch::checkpoint);
            written[0] = summary.withOutput(start);
            out.accept(
                    ResultFolder.REPORT,
                    Report.html(
                            new Report.Subject(
                                    title, assumptions(), study.text().get()),
                            written[0],
                            summary.failure(),
                            scene,
                            pictures));
            out.accept(ResultFolder.SUMMARY, (written[0].toJson() + "\n").getBytes(StandardCharsets.UTF_8));
        });
        return written[0];
    }

    private byte[] vtu(Pose pose, Watch watch) {
        return Vtu.of(skin().facets(skin().fields(pose.values(watch::checkpoint), "")));
    }

    private void writeStates(String title, BiConsumer<String, byte[]> out, Watch watch) {
        out.accept(
                "result.vtu",
                main.isMode()
                        ? Vtu.of(skin().facets(IntStream.range(0, poses.size())
                                .boxed()
                                .flatMap(
                                        mode -> skin()
                                                .fields(
                                                        poses.get(mode).values(watch::checkpoint),
                                                        String.valueOf(mode + 1))
                                                .stream())
                                .toList()))
                        : vtu(main, watch));
        out.accept(
                "result.png", picture(title + (main.name().equals("result") ? "" : ", " + main.name()), main, watch));
        for (Pose pose : study.analysis().kind() == SolidAnalysis.Kind.STATIC
                ? poses.subList(1, poses.size())
                : List.<Pose>of()) {
            out.accept("result-" + pose.name() + ".vtu", vtu(pose, watch));
            out.accept("result-" + pose.name() + ".png", picture(title + ", " + pose.name(), pose, watch));
        }
        CellShape shape = trial.body().mesh().shape();
        if (shape.dimension() == 3) {
            Skin cells = Skin.cells(trial.body());
            out.accept(
                    "cells.vtu",
                    Vtu.of(
                            cells.facets(cells.fields(cells.values(main.shot(), watch::checkpoint), "")),
                            shape.isSimplex() ? VTK_TETRAHEDRON : VTK_HEXAHEDRON,
                            shape.vertices()));
        }
    }

    private void writeSteps(Steps steps, BiConsumer<String, byte[]> out, Watch watch) {
        List<Integer> numbers = List.copyOf(steps.kept().keySet());
        IntStream.range(0, numbers.size()).forEach(k -> out.accept(Vtu.step(numbers.get(k)), vtu(poses.get(k), watch)));
        out.accept(
                "steps.pvd",
                Vtu.series(numbers.stream()
                        .map(number -> Map.entry(number, steps.curve().at(0, number)))
                        .toList()));
        out.accept("curve.csv", steps.curve().csv());
    }

    private byte[] picture(String title, Pose pose, Watch watch) {
        Map<String, double[]> values = pose.values(watch::checkpoint);
        String field = Stream.of("vonMises", "u", "temperature", "field")
                .filter(values::containsKey)
                .findFirst()
                .orElseThrow();
        Contour contour = pose.contour(field);
        Facets facets = skin().facets(List.of());
        double largest = Math.max(contour.greatest(), -contour.least());
        // The picture magnifies a mode, which has no size, to one that shows well.
        return ResultPicture.png(
                new ResultPicture.Content(
                        title,
                        pose.isMode() ? "mode shape" : field.equals("vonMises") ? "von Mises" : field,
                        contour.unit(),
                        facets.points(),
                        Sums.times(pose.isMode() ? trial.body().diagonal() / 1000 / largest : 1, pose.displacements()),
                        Sums.times(pose.isMode() ? 1 / largest : 1, contour.values()),
                        facets.triangles(),
                        facets.outlines(),
                        trial.steps().isPresent()),
                List.of(),
                "");
    }

    private Map<String, String> assumptions() {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put(
                "Geometry",
                study.geometry().getFileName() + ", "
                        + study.shape().name().toLowerCase(Locale.ROOT).replace("plane_", "in plane ")
                        + (study.shape().isPlane()
                                ? " with a thickness of "
                                        + Words.number(trial.body().depth()) + " "
                                        + study.units().keyword()
                                : ""));
        rows.put(
                "Theory",
                switch (study.analysis().kind()) {
                    case STATIC, MODAL -> "Small strains and displacements; isotropic and linear elastic.";
                    case NONLINEAR, DYNAMIC ->
                        "Finite strains, with no contact; stresses are Cauchy's. "
                                + (study.choice().method() == SolidMethod.COSSERAT_PLASTICITY
                                        ? "One slip system."
                                        : "A material with E and nu is neo-Hookean.");
                    case HEAT -> "Linear conduction. Where nothing is given, the boundary is insulated.";
                    case CAVITY -> "No losses. Where nothing is given, the walls conduct perfectly or are rigid.";
                });
        rows.put(
                "Materials",
                Words.list(
                        study.solids().stream()
                                .map(solid -> solid.material().name())
                                .distinct()
                                .toList(),
                        "and"));
        return rows;
    }
}
