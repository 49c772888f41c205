package org.knotwork.core.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Term.Request;
import org.knotwork.solvers.Monitor;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.sparse.BlockPattern;
import org.knotwork.solvers.sparse.SymmetricMatrix;

/**
 * Sums the elements of terms into an energy, a residual and a tangent of fixed pattern.
 *
 * <p>Consecutive elements form chunks, and chunks that share no block form a colour. The chunks of a colour are added
 * at once without locks. The order of every sum is fixed by the colours, so the thread count does not change a digit.
 */
public final class Assembler {
    /** Long enough to reuse the matrix rows in the cache, short enough to share out a small model. */
    private static final int CHUNK = 32;

    private final Unknowns unknowns;
    private final List<Term> terms;
    private final Workers workers;
    private final List<List<Chunk>> colours = new ArrayList<>();
    private final Scratch[] scratch;
    private int chunks;
    private int largestElement;

    private record Chunk(int term, int from, int to) {}

    /** For one thread. Only the last integrator is kept, since a model may have thousands of terms. */
    private final class Scratch {
        private final double[] state = new double[largestElement];
        private final Contribution contribution = new Contribution(unknowns, largestElement);
        private Term.@Nullable Integrator integrator;
        private int term;

        Term.Integrator integrator(int wanted) {
            if (integrator == null || term != wanted) {
                term = wanted;
                integrator = terms.get(term).integrator();
            }
            return integrator;
        }
    }

    /** The sum of all terms at a state. */
    public record Sum(double energy, double[] residual) {}

    public Assembler(Unknowns unknowns, List<? extends Term> terms, Workers workers) {
        this.unknowns = unknowns;
        this.terms = List.copyOf(terms);
        this.workers = workers;
        List<BitSet> taken = new ArrayList<>();
        for (int term = 0; term < terms.size(); term++) {
            int elements = terms.get(term).elements();
            for (int from = 0; from < elements; from += CHUNK) {
                workers.checkpoint();
                place(new Chunk(term, from, Math.min(elements, from + CHUNK)), taken);
            }
        }
        scratch = new Scratch[workers.threads()];
        Arrays.setAll(scratch, worker -> new Scratch());
    }

    private void place(Chunk chunk, List<BitSet> taken) {
        int[][] touched = new int[chunk.to - chunk.from][];
        for (int i = 0; i < touched.length; i++) {
            touched[i] = terms.get(chunk.term).blocks(chunk.from + i);
            largestElement = Math.max(largestElement, size(touched[i]));
        }
        int colour = 0;
        while (colour < taken.size() && holdsAny(taken.get(colour), touched)) {
            colour++;
        }
        if (colour == taken.size()) {
            taken.add(new BitSet());
            colours.add(new ArrayList<>());
        }
        for (int[] blocks : touched) {
            take(taken.get(colour), blocks);
        }
        colours.get(colour).add(chunk);
        chunks++;
    }

    private int size(int[] blocks) {
        int size = 0;
        for (int block : blocks) {
            size += unknowns.blockSize(block);
        }
        return size;
    }

    private static void take(BitSet taken, int[] blocks) {
        for (int block : blocks) {
            taken.set(block);
        }
    }

    private static boolean holdsAny(BitSet taken, int[][] touched) {
        for (int[] blocks : touched) {
            for (int block : blocks) {
                if (taken.get(block)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The pattern that holds the tangent at every state. */
    public BlockPattern pattern() {
        BlockPattern.Builder builder = BlockPattern.builder(unknowns.blockSizes());
        for (Term term : terms) {
            for (int element = 0; element < term.elements(); element++) {
                workers.checkpoint();
                builder.connect(term.blocks(element));
            }
        }
        return builder.build();
    }

    /** Energy and residual of the unloaded theory, linearised at zero. */
    public Sum linear(double[] state, Monitor monitor) {
        return sum(state, Request.LINEAR, Conditions.UNLOADED, null, monitor);
    }

    /** Energy and residual at an unloaded finite state; the tangent there replaces what the matrix held. */
    public Sum tangent(double[] state, SymmetricMatrix tangent, Monitor monitor) {
        return sum(state, Request.TANGENT, Conditions.UNLOADED, tangent, monitor);
    }

    /** Takes a matrix if the request has one, and replaces what it held. */
    public Sum sum(
            double[] state,
            Request request,
            Conditions conditions,
            @Nullable SymmetricMatrix tangent,
            Monitor monitor) {
        if (tangent != null) {
            tangent.clear();
        }
        double[] residual = new double[unknowns.size()];
        double energy = 0;
        AtomicInteger done = new AtomicInteger();
        for (List<Chunk> colour : colours) {
            double[] energies = new double[colour.size()];
            workers.forEach(colour.size(), (index, worker) -> {
                energies[index] =
                        add(colour.get(index), scratch[worker], state, request, conditions, residual, tangent);
                monitor.progress((double) done.incrementAndGet() / chunks);
            });
            energy += Arrays.stream(energies).sum();
        }
        return new Sum(energy, residual);
    }

    private double add(
            Chunk chunk,
            Scratch own,
            double[] state,
            Request request,
            Conditions conditions,
            double[] residual,
            @Nullable SymmetricMatrix tangent) {
        double energy = 0;
        Contribution out = own.contribution;
        for (int element = chunk.from; element < chunk.to; element++) {
            int[] blocks = terms.get(chunk.term).blocks(element);
            workers.checkpoint();
            out.clear(unknowns.gather(blocks, state, own.state), request);
            out.gather(state, conditions, blocks);
            own.integrator(chunk.term).integrate(element, own.state, request, out);
            energy += out.energy();
            unknowns.scatter(blocks, out.residual(), residual);
            if (tangent != null) {
                tangent.add(blocks, out.tangent(), out.stride());
            }
        }
        return energy;
    }
}
