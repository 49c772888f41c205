package org.knotwork.solvers.eigen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.EigenException.Reason;
import org.knotwork.solvers.sparse.BlockPattern;

/**
 * The lowest eigenpairs of a {@link Pencil} by shift-and-invert Lanczos, with none missed and nothing to tune.
 *
 * <p>Each connected {@link Part} has its own shift and factor, so many loose parts cost no more than one, and the
 * round-off of a small stiff part does not reach a large soft one. A {@link Search} finds the vectors, a {@link Polish}
 * gives them the digits that the matrix lacks, and a second factorisation counts them. The mass is never factorised.
 * Results are the same to the bit for any number of threads.
 */
public final class EigenSolver {
    /** The shares of the progress at which searching and polishing end. */
    private static final double SEARCHED = 0.4;

    private static final double POLISHED = 0.75;

    /** The share of the search's remaining progress that a step is taken for. */
    private static final double STEP = 0.1;

    /** The vectors kept at the peak for each that is asked for, and on top of them. */
    private static final int VECTORS_PER_MODE = 7;

    private static final int SPARE_VECTORS = 250;

    private final Pencil pencil;
    private final List<Part> parts = new ArrayList<>();

    private record Mode(double value, Polish polish, int column) {}

    /** Finds and orders the parts. The factors take their memory later. */
    public EigenSolver(Pencil pencil, Workers workers) {
        this.pencil = pencil;
        BlockPattern pattern = pencil.stiffness().pattern();
        double[] stiffness = pencil.stiffness().diagonal();
        double[] mass = pencil.mass().diagonal();
        for (int unknown = 0; unknown < mass.length; unknown++) {
            if (!(mass[unknown] >= 0 && Double.isFinite(mass[unknown] + stiffness[unknown]))) {
                throw new EigenException(
                        Reason.NOT_DEFINITE,
                        "Unknown " + unknown + " has the mass " + mass[unknown] + " and the stiffness "
                                + stiffness[unknown]);
            }
        }
        for (int[] blocks : pattern.components()) {
            Part part = new Part(pencil, blocks, stiffness, workers);
            if (part.moving() > 0) {
                parts.add(part);
            }
        }
    }

    /** How many eigenpairs may be asked for: the free unknowns with mass, less one for each multiplier. */
    public int available() {
        return parts.stream().mapToInt(Part::available).sum();
    }

    /** About the memory that so many eigenpairs need, with the pencil's. */
    public double bytes(int count) {
        BlockPattern pattern = pencil.stiffness().pattern();
        double vectors = (double) VECTORS_PER_MODE * count / Math.max(1, parts.size()) + count + SPARE_VECTORS;
        // Stiffness, mass, their shifted sum, and the mass by rows.
        return Double.BYTES * (4.0 * pattern.entries() + vectors * pattern.size())
                + parts.stream().mapToDouble(part -> part.symbolic().bytes()).sum();
    }

    /**
     * Does the first factorisations, for a caller that wants to watch them on their own.
     *
     * @throws EigenException if the pencil is not definite
     */
    public void factor(Monitor monitor) {
        Rising progress = new Rising(monitor);
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).shift(progress.between(share(i), share(i + 1)));
        }
    }

    /** The share of a factorisation of all parts that the first few take. */
    private double share(int first) {
        return flops(parts.subList(0, first)) / flops(parts);
    }

    private static double flops(List<Part> some) {
        return some.stream().mapToDouble(part -> part.symbolic().flops()).sum();
    }

    /**
     * The lowest eigenpairs. Where the count cuts through equal eigenvalues, it takes any of them.
     *
     * @throws EigenException if there is no answer that can be trusted
     */
    public Eigenpairs lowest(int count, Monitor monitor) {
        SplittableRandom random = new SplittableRandom(1);
        return lowest(count, unknown -> random.nextDouble(-1, 1), monitor);
    }

    /** Takes the source of the start vectors' entries, by unknown. */
    Eigenpairs lowest(int count, IntToDoubleFunction random, Monitor monitor) {
        if (count < 1) {
            throw new IllegalArgumentException("The number of eigenpairs must be at least 1, not " + count);
        }
        if (count > available()) {
            throw tooMany(count, available());
        }
        Rising progress = new Rising(monitor);
        Runnable onStep = () -> progress.raise(progress.done + STEP / parts.size() * (SEARCHED - progress.done));
        List<Search> searches =
                parts.stream().map(part -> new Search(part, random, onStep)).toList();
        try {
            while (true) {
                factor(progress.between(0, 0));
                search(searches, count);
                List<Polish> polishes = polish(searches, progress.between(SEARCHED, POLISHED));
                if (areComplete(searches, progress)) {
                    return collect(searches, polishes, count);
                }
            }
        } catch (ArithmeticException dense) {
            throw new EigenException(Reason.ROUNDED, String.valueOf(dense.getMessage()));
        }
    }

    /** An even share from each part shows about where the last eigenvalue lies; then each goes on until it is past. */
    private static void search(List<Search> searches, int count) {
        int share = (count + searches.size() - 1) / searches.size();
        searches.forEach(search -> search.reach(cut -> share));
        for (Search search : searches) {
            search.reach(cut -> count
                    - searches.stream()
                            .filter(other -> other != search)
                            .mapToInt(other -> other.foundBelow(cut - other.part.blur()))
                            .sum());
        }
    }

    /** The parts do not touch, so one product with the exact forces serves a vector of each. */
    private List<Polish> polish(List<Search> searches, Monitor monitor) {
        List<Polish> polishes = searches.stream()
                .map(search -> new Polish(search, pencil.held()))
                .toList();
        for (List<Polish> open = waiting(polishes, 0); !open.isEmpty(); open = waiting(open, 0)) {
            int products = open.stream().mapToInt(Polish::pending).max().orElseThrow();
            for (int index = 0; index < products; index++) {
                monitor.progress((double) index / products);
                double[] state = new double[pencil.held().length];
                List<Polish> served = waiting(open, index);
                for (Polish polish : served) {
                    polish.putPending(index, state);
                }
                double[] forces = pencil.forces().apply(state);
                for (Polish polish : served) {
                    polish.takeForces(index, forces);
                }
            }
            open.forEach(Polish::advance);
        }
        return polishes;
    }

    private static List<Polish> waiting(List<Polish> polishes, int index) {
        return polishes.stream().filter(polish -> polish.pending() > index).toList();
    }

    private boolean areComplete(List<Search> searches, Rising progress) {
        Rising counting = new Rising(progress.between(POLISHED, 1));
        boolean complete = true;
        for (int i = 0; i < searches.size(); i++) {
            complete &= searches.get(i).isComplete(counting.between(share(i), share(i + 1)));
        }
        return complete;
    }

    private Eigenpairs collect(List<Search> searches, List<Polish> polishes, int count) {
        List<Mode> modes = polishes.stream()
                .flatMap(polish -> IntStream.range(0, polish.values().length)
                        .mapToObj(column -> new Mode(Math.max(0, polish.values()[column]), polish, column)))
                .sorted(Comparator.comparingDouble(Mode::value))
                .limit(count)
                .toList();
        if (modes.size() < count) {
            throw tooMany(count, modes.size());
        }
        double[][] vectors = new double[count][pencil.held().length];
        for (int k = 0; k < count; k++) {
            modes.get(k).polish.put(modes.get(k).column, vectors[k]);
        }
        return new Eigenpairs(
                modes.stream().mapToDouble(Mode::value).toArray(),
                vectors,
                parts.stream().mapToInt(Part::factorisations).max().orElseThrow(),
                searches.stream().mapToInt(Search::steps).max().orElseThrow());
    }

    private static EigenException tooMany(int count, int finite) {
        return new EigenException(Reason.TOO_MANY, count + " eigenvalues were asked for, but there are only " + finite);
    }

    /** Progress that never falls, although work may have to be done again. */
    private static final class Rising {
        private final Monitor monitor;
        private double done;

        Rising(Monitor monitor) {
            this.monitor = monitor;
        }

        synchronized void raise(double fraction) {
            done = Math.max(done, fraction);
            monitor.progress(done);
        }

        Monitor between(double from, double to) {
            return fraction -> raise(from + fraction * (to - from));
        }
    }
}
