package org.knotwork.engine.sweep;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.knotwork.api.BadInputException;
import org.knotwork.api.CadModel;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Knotwork;
import org.knotwork.api.Progress;
import org.knotwork.api.Shapes;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;
import org.knotwork.api.Sweep;
import org.knotwork.engine.output.WholeFiles;
import org.knotwork.engine.study.CheckedStudy;
import org.knotwork.engine.study.StudyDraft;
import org.knotwork.engine.study.Variants;
import org.knotwork.solvers.Workers;

/** A sweep whose points are files, so that any number of processes can share a folder without a lock. */
public final class StudySweep implements Sweep {
    private static final String POINTS = "points";

    private final Knotwork engine;
    private final BiFunction<Study, Progress, Summary> solver;
    private final Variants variants;
    private final Digests digests = new Digests();

    /** Throws if the study is wrong at every point, as it is when a key is misspelt. */
    public StudySweep(Knotwork engine, BiFunction<Study, Progress, Summary> solver, Variants variants) {
        this.solver = solver;
        this.engine = engine;
        this.variants = variants;
        if (IntStream.range(0, size()).noneMatch(point -> study(point).isPresent())) {
            variants.study(0);
        }
    }

    @Override
    public int size() {
        return variants.size();
    }

    private Optional<CheckedStudy> study(int point) {
        try {
            return Optional.of(variants.study(point));
        } catch (BadInputException wrong) {
            return Optional.empty();
        }
    }

    private Path file(Path folder, CheckedStudy study) {
        return folder.resolve(POINTS).resolve(digests.of(study) + ".json");
    }

    private Outcome outcome(Path folder, int point) {
        try {
            return Outcome.read(file(folder, variants.study(point)));
        } catch (BadInputException wrong) {
            return Outcome.of(wrong, this::placeless);
        }
    }

    private String placeless(String message) {
        return variants.file().getParent() == null
                ? message
                : message.replace(variants.file().getParent() + File.separator, "");
    }

    @Override
    public int solve(Path folder, int shard, int shards, int jobs, Progress progress) {
        if (shard < 0 || shard >= shards || jobs < 1) {
            throw new IllegalArgumentException("shard " + shard + " of " + shards + ", with " + jobs + " jobs");
        }
        List<Integer> open = IntStream.range(0, size())
                .filter(point -> point % shards == shard)
                .filter(point -> study(point)
                        .filter(study -> Outcome.read(file(folder, study)).status() != Status.OK)
                        .isPresent())
                .boxed()
                .toList();
        WholeFiles.removeLeftovers(folder.resolve(POINTS));
        Round round = new Round(folder, open.size(), progress);
        round.work(round.work(open, jobs), 1);
        return open.size();
    }

    @Override
    public List<Row> merge(Path folder) {
        SweepTable table = new SweepTable(
                variants,
                IntStream.range(0, size())
                        .mapToObj(point -> outcome(folder, point))
                        .toList());
        List<Path> inputs = IntStream.range(0, size())
                .mapToObj(this::study)
                .flatMap(study -> study.stream().flatMap(one -> one.inputs().stream()))
                .distinct()
                .toList();
        try (WholeFiles files = new WholeFiles(inputs)) {
            files.add(folder.resolve("sweep.csv"), table.csv());
            files.add(folder.resolve("sweep.png"), new SweepPlot(table).png());
            files.commit();
        }
        return table.rows();
    }

    /** One call of {@link #solve}. Its jobs share it as their progress. */
    private final class Round implements Progress {
        private final Path folder;
        private final int count;
        private final Progress progress;
        private int done;
        private boolean broken;

        Round(Path folder, int count, Progress progress) {
            this.folder = folder;
            this.count = count;
            this.progress = progress;
        }

        @Override
        public synchronized void report(String phase, double fraction) {
            progress.report("solve", (double) done / count);
        }

        @Override
        public synchronized boolean isCancelled() {
            return broken || progress.isCancelled();
        }

        /** Returns the points that were short of memory beside others. */
        List<Integer> work(List<Integer> points, int jobs) {
            Queue<Integer> waiting = new ConcurrentLinkedQueue<>(points);
            Queue<Integer> cramped = new ConcurrentLinkedQueue<>();
            int threads = Math.max(1, Math.min(jobs, points.size()));
            Queue<RuntimeException> faults = new ConcurrentLinkedQueue<>();
            try (Workers workers = new Workers(threads, () -> {})) {
                workers.forEach(threads, (job, worker) -> {
                    try {
                        drain(waiting, threads > 1 ? Optional.of(cramped) : Optional.empty());
                    } catch (RuntimeException fault) {
                        faults.add(fault);
                        synchronized (this) {
                            broken = true;
                        }
                    }
                });
            }
            if (faults.peek() instanceof CancelledException) {
                throw new CancelledException(variants.file() + ": interrupted. The points so far are kept in " + folder
                        + ", and the same sweep goes on from there.");
            }
            if (!faults.isEmpty()) {
                throw faults.remove();
            }
            return List.copyOf(cramped);
        }

        /** Each job has a model of its own, which keeps what one point leaves to the next. */
        private void drain(Queue<Integer> waiting, Optional<Queue<Integer>> cramped) {
            Map<Path, CadModel> open = new HashMap<>();
            for (Integer point = waiting.poll(); point != null; point = waiting.poll()) {
                CheckedStudy study = variants.study(point);
                Outcome outcome = run(study, open);
                if (outcome.lackedMemory() && cramped.isPresent()) {
                    cramped.get().add(point);
                    continue;
                }
                try (WholeFiles files = new WholeFiles(study.inputs())) {
                    files.add(file(folder, study), outcome.json());
                    files.commit();
                }
                synchronized (this) {
                    done++;
                }
            }
        }

        private Outcome run(CheckedStudy study, Map<Path, CadModel> open) {
            try {
                open.keySet().retainAll(Set.of(study.geometry()));
                Study bound = study.geometry().equals(study.file())
                        ? study
                        : new StudyDraft.Bound(
                                study,
                                open.computeIfAbsent(study.geometry(), cad -> engine.open(Shapes.of(cad), this)));
                return Outcome.of(solver.apply(bound, this), StudySweep.this::placeless);
            } catch (CancelledException cancelled) {
                throw cancelled;
            } catch (RuntimeException failed) {
                return Outcome.of(failed, StudySweep.this::placeless);
            }
        }
    }
}
