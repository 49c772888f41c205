package org.knotwork.panel.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CadModel;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Countdown;
import org.knotwork.api.Draft;
import org.knotwork.api.Host;
import org.knotwork.api.Job;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Preview;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Shapes;
import org.knotwork.panel.kit.Latest;

/** All that the panel is about: a study, its model and its result. It belongs to the event thread, and works off it. */
public final class Session {
    private final Knotwork knotwork;
    private final Host host;
    private final List<Runnable> listeners = new ArrayList<>();
    private final Latest previews = new Latest(this::fail);
    private Edits edits;
    private Optional<Loaded> loaded = Optional.empty();
    private Optional<Looked> looked = Optional.empty();
    private Optional<Solved> solved = Optional.empty();
    private Optional<Problem> failure = Optional.empty();
    private Optional<Job<?>> job = Optional.empty();
    private List<String> notes = List.of();
    private boolean loadAgain;
    private String geometry = "";
    private volatile Doing doing = new Doing("", 0, "");

    /** What the work in hand has last reported. */
    public record Doing(String phase, double fraction, String left) {}

    private record Loaded(CadModel model, List<Long> stamp) {}

    private record Looked(Draft draft, CadModel model, Preview preview, Optional<Problem> fault) {}

    private record Solved(Result result, String study, CadModel model) {}

    public Session(Knotwork knotwork, Host host) {
        this.knotwork = knotwork;
        this.host = host;
        edits = new Edits(knotwork.draft("format: 1\nunits: mm\n", Path.of("study.yaml")), false);
    }

    public void listen(Runnable listener) {
        listeners.add(listener);
    }

    private void tell() {
        listeners.forEach(Runnable::run);
    }

    public Edits edits() {
        return edits;
    }

    public Draft draft() {
        return edits.draft();
    }

    public Optional<CadModel> model() {
        return loaded.map(Loaded::model);
    }

    public Optional<Preview> preview() {
        return looked.map(Looked::preview);
    }

    /** Only while it belongs to the study and the model as they are now. */
    public Optional<Result> result() {
        return solved.filter(last -> model().equals(Optional.of(last.model)) && last.study.equals(values()))
                .map(Solved::result);
    }

    public boolean isStale() {
        return solved.isPresent() && result().isEmpty();
    }

    private String values() {
        return draft().with("geometry", "").value("");
    }

    /** What has last failed, or else the study's first fault. */
    public Optional<Problem> problem() {
        return failure.or(
                () -> looked.filter(last -> last.draft.equals(draft())).flatMap(Looked::fault));
    }

    public List<String> warnings() {
        return Stream.concat(
                        notes.stream(),
                        result()
                                .map(result -> result.summary().warnings())
                                .or(() ->
                                        model().map(model -> model.inspection().warnings()))
                                .orElse(List.of())
                                .stream())
                .toList();
    }

    public Optional<Doing> doing() {
        return job.map(any -> doing);
    }

    public void fail(Throwable thrown) {
        failure = thrown instanceof CancelledException ? Optional.empty() : Optional.of(Problem.of(thrown));
        tell();
    }

    /** One step of undo. A change that is refused becomes the problem, and returns false. */
    public boolean edit(UnaryOperator<Draft> change) {
        try {
            edits.change(change.apply(draft()));
        } catch (BadInputException refused) {
            fail(refused);
            return false;
        }
        changed();
        return true;
    }

    public boolean retype(String text) {
        return edit(draft -> knotwork.draft(text, draft.file()));
    }

    /** The work of opening the first study is not waited for. */
    public void replace(Draft study) {
        job.ifPresent(Job::cancel);
        job = Optional.empty();
        edits.change(study);
        geometry = study.word("geometry");
        changed();
        refresh(() -> {});
    }

    public void step(boolean back) {
        edits.step(back);
        changed();
    }

    /** Throws if it cannot be written. */
    public void save(Path file) {
        edits.save(file);
        changed();
    }

    private void changed() {
        failure = Optional.empty();
        if (!geometry.equals(draft().word("geometry"))) {
            geometry = draft().word("geometry");
            SwingUtilities.invokeLater(this::geometryChanged);
        }
        Draft draft = draft();
        model().ifPresent(model -> previews.submit(() -> look(draft, model), seen -> {
            looked = Optional.of(seen).filter(fresh -> model().equals(Optional.of(fresh.model)));
            tell();
        }));
        tell();
    }

    private static Looked look(Draft draft, CadModel model) {
        Optional<Problem> fault = Optional.empty();
        try {
            draft.check(model);
        } catch (BadInputException wrong) {
            fault = Optional.of(Problem.of(wrong));
        }
        return new Looked(draft, model, model.preview(draft), fault);
    }

    private <T> void work(Function<Progress, T> work, Consumer<T> done) {
        cancel();
        doing = new Doing("", 0, "");
        Countdown countdown = new Countdown();
        Job<T> started = Job.start(
                work,
                (phase, fraction) -> doing =
                        new Doing(phase, fraction, countdown.hear(phase, fraction, System.nanoTime() / 1_000_000)));
        job = Optional.of(started);
        failure = Optional.empty();
        started.whenDone(
                done,
                this::fail,
                outcome -> SwingUtilities.invokeLater(() -> {
                    if (job.equals(Optional.of(started))) {
                        job = Optional.empty();
                        outcome.run();
                        if (loadAgain) {
                            geometryChanged();
                        }
                        tell();
                    }
                }));
        tell();
    }

    public void cancel() {
        job.ifPresent(Job::cancel);
    }

    private static Shapes named(Draft draft) {
        String name = draft.word("geometry").replace('\\', '/');
        return name.isEmpty()
                ? Shapes.NONE
                : Shapes.of(draft.file().resolveSibling(name).toAbsolutePath().normalize());
    }

    private Loaded load(Shapes shapes, Optional<Loaded> known, Progress progress) {
        List<Long> stamp = shapes.file().map(Edits::stamp).orElse(List.of());
        return known.filter(last -> last.model.shapes().equals(shapes) && last.stamp.equals(stamp))
                .orElseGet(() -> new Loaded(knotwork.open(shapes, progress), stamp));
    }

    private void begin(Draft draft, boolean onDisk, Optional<Loaded> model) {
        edits = new Edits(draft, onDisk);
        geometry = draft.word("geometry");
        loaded = model;
        looked = Optional.empty();
        solved = Optional.empty();
        notes = List.of();
        changed();
    }

    /** A new study on some shapes. If they cannot be read, the old one stays. */
    public void begin(Shapes shapes) {
        work(
                progress -> load(shapes, Optional.empty(), progress),
                model -> begin(Entries.first(knotwork, model.model), false, Optional.of(model)));
    }

    public static boolean isStudy(String name) {
        return name.matches("(?is).*\\.(ya?ml|json)");
    }

    /** A study, which is known by its name, or else a CAD file. */
    public void open(Path file) {
        if (!isStudy(file.toString()) && host.geometry().isPresent()) {
            fail(new BadInputException(
                    "The geometry is the host's. Open " + file.getFileName() + " there, or open a study here.",
                    file.toString(),
                    0,
                    ""));
            return;
        }
        if (!isStudy(file.toString())) {
            begin(Shapes.of(file.toAbsolutePath().normalize()));
            return;
        }
        work(progress -> knotwork.readDraft(file), draft -> {
            begin(draft, true, Optional.empty());
            refresh(() -> {});
        });
    }

    /** Work in hand ends first. */
    public void geometryChanged() {
        loadAgain = job.isPresent();
        if (!loadAgain) {
            refresh(() -> {});
        }
    }

    /** Reads the geometry again if it has changed, and carries the study over to it. */
    private void refresh(Runnable then) {
        Optional<Shapes> given = host.geometry();
        Optional<Loaded> known = loaded;
        Draft draft = draft();
        work(progress -> load(given.orElseGet(() -> named(draft)), known, progress), now -> {
            if (!known.equals(Optional.of(now))) {
                loaded = Optional.of(now);
                // A study that is saved must name the file that it has run on.
                given.filter(shapes -> !shapes.equals(named(draft())))
                        .flatMap(Shapes::file)
                        .ifPresent(file -> edits.change(draft().with(
                                        "geometry",
                                        Draft.quoted(file.toAbsolutePath().toString()))));
                known.map(Loaded::model)
                        .filter(old -> !old.shapes().equals(Shapes.NONE))
                        .map(old -> new Carryover(
                                old, now.model, preview().map(Preview::scale).orElse(1.0)))
                        .ifPresent(carryover -> {
                            edits.change(carryover.apply(draft()));
                            notes = carryover.notes();
                        });
                changed();
            }
            then.run();
        });
    }

    public void run() {
        run(false);
    }

    /** The study itself is not changed. */
    public void crossCheck() {
        run(true);
    }

    private void run(boolean checked) {
        refresh(() -> {
            Draft draft = checked ? draft().with("crossCheck", "true") : draft();
            String study = values();
            CadModel model = model().orElseThrow();
            solved = Optional.empty();
            work(
                    progress -> knotwork.run(draft.check(model), progress),
                    result -> solved = Optional.of(new Solved(result, study, model)));
        });
    }

    public void write(Path folder) {
        result().ifPresent(result -> work(progress -> result.write(folder, progress), summary -> {}));
    }
}
