package org.knotwork.engine.flow;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.knotwork.engine.output.ResultFolder;
import org.knotwork.engine.output.Vtu;
import org.knotwork.engine.run.Curve;
import org.knotwork.engine.study.Dimension;
import org.knotwork.engine.study.FlowStudy;

/** The folder of a flow, to which its frames and histories are added as they come. */
final class FlowFiles {
    private final FlowModel model;
    private final ResultFolder folder;
    private int written;

    FlowFiles(Path path, FlowModel model) {
        this.model = model;
        folder = new ResultFolder(path, model.study().inputs());
    }

    Path path() {
        return folder.path();
    }

    void stayAside() {
        folder.stayAside();
    }

    /** Writes the frames that are new. */
    void keep(List<FlowFrame> frames) {
        folder.add(out -> write(frames, out));
        written = frames.size();
    }

    /** The same with the other files of the result. */
    void finish(List<FlowFrame> frames, Consumer<BiConsumer<String, byte[]>> more) {
        folder.finish(out -> {
            write(frames, out);
            more.accept(out);
        });
        written = frames.size();
    }

    private void write(List<FlowFrame> frames, BiConsumer<String, byte[]> out) {
        IntStream.range(written, frames.size())
                .forEach(k -> out.accept(Vtu.step(k), Vtu.of(new FlowView(model, frames.get(k)).facets())));
        out.accept(
                "steps.pvd",
                Vtu.series(IntStream.range(0, frames.size())
                        .mapToObj(k -> Map.entry(k, frames.get(k).time()))
                        .toList()));
        out.accept("curve.csv", curve(model.study(), frames).csv());
    }

    static Curve curve(FlowStudy study, List<FlowFrame> frames) {
        List<Dimension> own = List.of(Dimension.TIME, Dimension.TIME, Dimension.AREA, Dimension.LINE_LOAD);
        Curve curve = new Curve(Stream.concat(
                        IntStream.range(0, own.size())
                                .mapToObj(k -> new Curve.Column(
                                        FlowFrame.OWN.get(k), study.units().name(own.get(k)))),
                        study.probes().stream()
                                .map(probe -> new Curve.Column(
                                        probe.name(),
                                        study.units().name(probe.kind().dimension()))))
                .toList());
        frames.forEach(frame -> curve.add(frame.time(), frame.readings()));
        return curve;
    }
}
