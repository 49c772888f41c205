package org.knotwork.solvers.dense;

/**
 * One register-blocked product of two <em>panels</em> (Goto and van de Geijn, 2008), whose rows are {@link #TILE_LENGTH}
 * entries long. Vector API code runs very slowly until the optimising compiler has reached it, so element matrices and the
 * factorisation share that one small method, and a fresh JVM pays for it once. Kernels hold no state and allocate nothing.
 */
public abstract class Kernels {
    /** The length of a panel's rows, and of a product's lines. */
    public static final int TILE_LENGTH = 16;

    /** The number of lines in a tile. */
    public static final int TILE_LINES = 8;

    /** Up to this many operations the plain kernels need a few hundredths of a second, far less than a warm-up. */
    private static final double SMALL_WORK = 1e8;

    /** Enough calls for the optimising compiler to take up the product and, mostly, to finish it. */
    private static final int WARM_UP_TILES = 30_000;

    Kernels() {}

    /**
     * The kernels for a job of about so many floating-point operations: plain ones for a small job, and otherwise the
     * {@link #best}, warmed up. Shallow tiles bring the compiler in at half the cost of real ones: 0.2 s in a fresh JVM.
     */
    public static Kernels forWork(double operations) {
        return operations <= SMALL_WORK || best() instanceof PlainKernels ? plain() : Warm.KERNELS;
    }

    /** Made on first use. Other threads wait meanwhile, which leaves their cores to the compiler. */
    private static final class Warm {
        static final Kernels KERNELS = warmedUp(Best.KERNELS);
    }

    private static Kernels warmedUp(Kernels kernels) {
        double[] zeros = new double[TILE_LENGTH * TILE_LINES];
        for (int i = 0; i < WARM_UP_TILES; i++) {
            kernels.multiply(zeros, 0, zeros, 0, 2, TILE_LINES, i % 2 == 0, zeros, 0, TILE_LENGTH);
        }
        return kernels;
    }

    /** The Vector API kernels where they can run, unless the system property {@code knotwork.kernels} is "plain". */
    public static Kernels best() {
        if ("plain".equals(System.getProperty("knotwork.kernels"))) {
            return plain();
        }
        return Best.KERNELS;
    }

    /** Made on first use. */
    private static final class Best {
        static final Kernels KERNELS = load();

        private static Kernels load() {
            addVectorModule();
            try {
                // Only loading tells: the module may have been added after the boot layer was made.
                Class.forName("jdk.incubator.vector.DoubleVector");
                return VectorKernels.forThisProcessor();
            } catch (ClassNotFoundException | LinkageError absent) {
                return plain();
            }
        }
    }

    /**
     * Adds the Vector API to the running JVM, if that exports {@code jdk.internal.module}, as the command line's does. The option
     * {@code --add-modules} would do the same, but it puts a warning on standard error and slows every start.
     */
    private static boolean addVectorModule() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException notAllowed) {
            return false;
        }
    }

    /** Kernels in plain Java. */
    public static Kernels plain() {
        return new PlainKernels();
    }

    /** "plain", or "vector-" and the vectors' bits. */
    public abstract String name();

    /**
     * Sets {@code c[cStart + j * stride + i]}, or adds to it, the sum over k &lt; depth of {@code a[aStart + 16 k + i] *
     * b[bStart + 16 k + j]}, for i &lt; 16 and j &lt; lines. An odd number of lines is rounded up.
     */
    public abstract void multiply(
            double[] a,
            int aStart,
            double[] b,
            int bStart,
            int depth,
            int lines,
            boolean adds,
            double[] c,
            int cStart,
            int stride);

    /** Adds {@link #TILE_LINES} lines of the product to a panel. */
    public final void addTile(double[] a, int aStart, double[] b, int bStart, double[] c, int cStart, int depth) {
        multiply(a, aStart, b, bStart, depth, TILE_LINES, true, c, cStart, TILE_LENGTH);
    }

    /**
     * The same as {@link #addTile} with {@link #TILE_LENGTH} for depth, but with b transposed: the factor is
     * {@code b[bStart + j * TILE_LENGTH + k]}.
     *
     * @param scratch has room for the square of {@link #TILE_LENGTH}
     */
    public final void addTransposedTile(
            double[] a, int aStart, double[] b, int bStart, double[] c, int cStart, double[] scratch) {
        for (int j = 0; j < TILE_LINES; j++) {
            for (int k = 0; k < TILE_LENGTH; k++) {
                scratch[k * TILE_LENGTH + j] = b[bStart + j * TILE_LENGTH + k];
            }
        }
        addTile(a, aStart, scratch, 0, c, cStart, TILE_LENGTH);
    }
}
