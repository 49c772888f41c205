package org.knotwork.engine.flow;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.joml.Vector2d;
import org.knotwork.api.Column;
import org.knotwork.api.State;
import org.knotwork.api.Summary;
import org.knotwork.engine.output.ResultFolder;
import org.knotwork.engine.output.Vtu;
import org.knotwork.engine.picture.CurvePicture;
import org.knotwork.engine.picture.FlowPicture;
import org.knotwork.engine.report.Playback;
import org.knotwork.engine.report.Report;
import org.knotwork.engine.run.Answer;
import org.knotwork.engine.run.RunSummary;
import org.knotwork.engine.run.Watch;
import org.knotwork.solvers.Workers;
import org.locationtech.jts.geom.Envelope;

/** The summary of a flow and its frames. */
public final class FlowResult implements Answer {
    /** The most frames of the animation. */
    private static final int FILMED = 120;

    private final FlowModel model;
    private final List<FlowFrame> frames;
    private final RunSummary summary;
    private final Optional<FlowFiles> begun;
    private final Optional<Checkpoint> checkpoint;
    private final Envelope whole = new Envelope();
    private final List<State> states;

    /** Takes the folder that the run has written to, and a checkpoint that is of no use once the results are there. */
    FlowResult(
            FlowModel model,
            List<FlowFrame> frames,
            RunSummary summary,
            Optional<FlowFiles> begun,
            Optional<Checkpoint> checkpoint) {
        this.model = model;
        this.frames = frames;
        this.summary = summary;
        this.begun = begun;
        this.checkpoint = checkpoint;
        frames.forEach(
                frame -> new FlowView(model, frame).places().forEach(place -> whole.expandToInclude(place.x, place.y)));
        whole.expandBy(0.03 * whole.getDiameter());
        states = frames.stream()
                .<State>map(frame -> new FlowPose(new FlowView(model, frame), whole))
                .toList();
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public List<State> states() {
        return states;
    }

    @Override
    public State mainState() {
        return states.get(states.size() - 1);
    }

    @Override
    public List<Column> curve() {
        return FlowFiles.curve(model.study(), frames).columns();
    }

    private Envelope window() {
        return model.study()
                .view()
                .map(box -> {
                    Vector2d from = model.face().plane().flat(box.min());
                    Vector2d to = model.face().plane().flat(box.max());
                    return new Envelope(from.x, to.x, from.y, to.y);
                })
                .filter(window -> window.getArea() > 0)
                .orElse(whole);
    }

    @Override
    public synchronized Summary write(Path path, Watch watch) {
        long start = System.nanoTime();
        String title = String.valueOf(model.study().file().getFileName());
        FlowView last = new FlowView(model, frames.get(frames.size() - 1));
        int stride = (frames.size() + FILMED - 1) / FILMED;
        List<FlowView> filmed = IntStream.range(0, frames.size())
                .filter(k -> (frames.size() - 1 - k) % stride == 0)
                .mapToObj(k -> new FlowView(model, frames.get(k)))
                .toList();
        Envelope window = window();
        RunSummary[] written = {summary};
        try (Workers workers = watch.workers()) {
            begun.filter(known -> known.path().equals(path))
                    .orElseGet(() -> new FlowFiles(path, model))
                    .finish(frames, out -> {
                        FlowPicture picture = new FlowPicture(
                                title,
                                window,
                                model.study().units().keyword(),
                                last.fields().getOrDefault("v", ""),
                                filmed.stream().map(view -> view.shot(window)).toList());
                        byte[] curves = CurvePicture.png(title, panels());
                        out.accept("result.vtu", Vtu.of(last.facets()));
                        out.accept("result.png", picture.png());
                        out.accept("flow.gif", picture.gif(workers));
                        out.accept("curve.png", curves);
                        String scene = Playback.json(
                                window,
                                last.fields(),
                                filmed.stream().map(view -> view.shot(whole)).toList(),
                                watch::checkpoint);
                        written[0] = summary.withOutput(start);
                        out.accept(
                                ResultFolder.REPORT,
                                Report.html(
                                        new Report.Subject(
                                                title,
                                                model.assumptions(),
                                                model.study().text().get()),
                                        written[0],
                                        summary.failure(),
                                        scene,
                                        Map.of("curve.png", curves)));
                        out.accept(ResultFolder.SUMMARY, (written[0].toJson() + "\n").getBytes(StandardCharsets.UTF_8));
                    });
        }
        checkpoint.ifPresent(Checkpoint::remove);
        return written[0];
    }

    /** One for the probes of each unit, and then for the feed force and the area if there is room. */
    private List<CurvePicture.Panel> panels() {
        List<Column> all = curve();
        int own = FlowFrame.OWN.size();
        Map<String, List<CurvePicture.Line>> byUnit = new LinkedHashMap<>();
        IntStream.concat(
                        IntStream.range(own, all.size()),
                        model.study().inflow().isPresent() ? IntStream.of(3, 2) : IntStream.of(2))
                .forEach(index -> {
                    Column column = all.get(index);
                    int[] rows = IntStream.range(0, frames.size())
                            .filter(row -> Double.isFinite(column.values().get(row)))
                            .toArray();
                    if (index >= own || !byUnit.containsKey(column.unit())) {
                        byUnit.computeIfAbsent(column.unit(), unit -> new ArrayList<>())
                                .add(new CurvePicture.Line(
                                        column.name(),
                                        Arrays.stream(rows)
                                                .mapToDouble(
                                                        row -> frames.get(row).time())
                                                .toArray(),
                                        Arrays.stream(rows)
                                                .mapToDouble(column.values()::get)
                                                .toArray()));
                    }
                });
        return byUnit.entrySet().stream()
                .limit(3)
                .map(group -> new CurvePicture.Panel("time, s", group.getKey(), group.getValue()))
                .toList();
    }
}
