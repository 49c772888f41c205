package org.knotwork.engine.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Phaser;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.knotwork.api.AnalysisException;
import org.knotwork.api.CadModel;
import org.knotwork.api.CancelledException;
import org.knotwork.api.Job;
import org.knotwork.api.Progress;
import org.knotwork.api.Result;
import org.knotwork.api.Study;
import org.knotwork.api.Summary;

/** The engine as a guest in a host's JVM. */
class JobsTest {
    private static double deflection(Result result) {
        return result.summary().probes().get(0).value();
    }

    @Test
    void twoAnalysesRunAtOnceOnOneModel() {
        CadModel model = Plates.strip();
        Phaser both = new Phaser(2);
        List<Job<Result>> jobs = Stream.of(3, 6)
                .map(force -> {
                    Set<String> begun = new HashSet<>();
                    // Neither goes into a phase before the other is there.
                    return Plates.KNOTWORK.start(Plates.cantilever(force).check(model), (phase, fraction) -> {
                        if (begun.add(phase)) {
                            both.arriveAndAwaitAdvance();
                        }
                    });
                })
                .toList();

        assertThat(jobs.stream()
                        .map(Job::await)
                        .mapToDouble(JobsTest::deflection)
                        .toArray())
                .containsExactly(new double[] {-0.1, -0.2}, within(1e-7));
        assertThat(both.getPhase()).isGreaterThanOrEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"import", "discretize", "assemble", "factor", "solve", "output"})
    void aCancelledRunReportsNothingMoreAndWritesNothing(String phase, @TempDir Path folder) {
        List<String> heard = new CopyOnWriteArrayList<>();
        Study study = Plates.KNOTWORK.readStudy(
                Path.of(System.getProperty("knotwork.root"), "test-geometries/single/scordelis-lo.yaml"),
                Map.of("mesh.elements", "6"));
        Job<Summary> job = Job.start(progress -> Plates.KNOTWORK.run(study, folder, progress), new Progress() {
            @Override
            public void report(String name, double fraction) {
                heard.add(name);
            }

            @Override
            public boolean isCancelled() {
                return heard.contains(phase);
            }
        });

        assertThatThrownBy(job::await).isInstanceOf(CancelledException.class);
        assertThat(heard.indexOf(phase)).isEqualTo(heard.size() - 1);
        assertThat(folder).isEmptyDirectory();
    }

    @Tag("slow")
    @Test
    void aHundredRunsLeaveNoThreadAndNoMemory() throws InterruptedException {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        List<WeakReference<Object>> made = new ArrayList<>();
        long[] used = new long[2];
        for (int i = 0; i < 120; i++) {
            made.addAll(runOnce(i % 10 == 0));
            if (i == 19 || i == 119) {
                for (Thread thread : Thread.getAllStackTraces().keySet()) {
                    thread.join(before.contains(thread) || !thread.getName().startsWith("knotwork") ? 1 : 10_000);
                }
                System.gc();
                used[i / 100] =
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
            }
        }

        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(
                        thread -> !before.contains(thread) && thread.getName().startsWith("knotwork"));
        assertThat(made).allMatch(reference -> reference.get() == null);
        assertThat(used[1] - used[0]).isLessThan(2_000_000);
    }

    private static List<WeakReference<Object>> runOnce(boolean failing) {
        CadModel model = Plates.strip();
        Job<Result> job = Plates.KNOTWORK.start(
                Plates.cantilever(3).with(failing ? "supports" : "masses", "").check(model), Progress.NONE);
        if (failing) {
            assertThatThrownBy(job::await).isInstanceOf(AnalysisException.class);
            return List.of(new WeakReference<>(model));
        }
        assertThat(job.await().mainState().contour("u").greatest()).isCloseTo(0.1, within(1e-7));
        return List.of(new WeakReference<>(model), new WeakReference<>(job.await()));
    }
}
