package org.knotwork.core.patch;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.term.Unknowns;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.cell.Piece;
import org.knotwork.nurbs.cell.PlaneRule;

/** A trimmed face: an element is a connected piece of a span, and the functions are split and extended. */
final class CutLayout implements Layout {
    private static final double[] ITSELF = {1};

    final CutGrid grid;
    private final SplitBasis basis;
    private final double[] net;
    private final int[] blocks;
    private final @Nullable Blend[] blends;

    CutLayout(NurbsSurface surface, CutGrid grid, Continuity continuity, Unknowns unknowns) {
        this.grid = grid;
        basis = new SplitBasis(surface.u(), surface.v(), grid);
        int[] representatives = continuity.representatives(surface);
        net = new double[4 * basis.size()];
        for (int function = 0; function < basis.size(); function++) {
            Continuity.put(surface, basis.point(function), representatives[basis.point(function)], net, function);
        }
        BitSet tied = continuity.tiedPoints(surface);
        Extension extension = new Extension(basis, net, function -> tied.get(basis.point(function)));
        DisjointSets joined = joined(representatives, tied);
        blocks = new int[basis.size()];
        for (int f = 0; f < blocks.length; f++) {
            if (extension.of(f) != null) {
                blocks[f] = -1;
            } else {
                blocks[f] = joined.root(f) == f
                        ? unknowns.addPoint(new Vector3d(net[4 * f], net[4 * f + 1], net[4 * f + 2]))
                        : blocks[joined.root(f)];
            }
        }
        blends = new Blend[elements()];
        for (int element = 0; element < blends.length; element++) {
            if (Arrays.stream(functions(element)).anyMatch(function -> blocks[function] < 0)) {
                blends[element] = blended(functions(element), extension);
            }
        }
    }

    /** Functions whose control points are one, as at a pole, are joined where they meet on the face. */
    private DisjointSets joined(int[] representatives, BitSet tied) {
        DisjointSets joined = new DisjointSets(basis.size());
        BiConsumer<Piece, Piece> meet = (first, second) -> {
            Map<Integer, Integer> seen = new HashMap<>();
            IntStream.concat(Arrays.stream(functions(first.index())), Arrays.stream(functions(second.index())))
                    .filter(function -> tied.get(basis.point(function)))
                    .forEach(function -> joined.join(
                            function,
                            seen.computeIfAbsent(representatives[basis.point(function)], absent -> function)));
        };
        if (!tied.isEmpty()) {
            grid.pieces().forEach(piece -> meet.accept(piece, piece));
            grid.contacts().forEach(contact -> meet.accept(contact.first(), contact.second()));
        }
        return joined;
    }

    private static Blend blended(int[] functions, Extension extension) {
        Map<Integer, Integer> used = new LinkedHashMap<>();
        int[][] places = new int[functions.length][];
        double[][] factors = new double[functions.length][];
        for (int a = 0; a < functions.length; a++) {
            Extension.Share share = Objects.requireNonNullElse(
                    extension.of(functions[a]), new Extension.Share(new int[] {functions[a]}, ITSELF));
            int[] needed = IntStream.range(0, share.factors().length)
                    .filter(k -> share.factors()[k] != 0)
                    .toArray();
            places[a] = Arrays.stream(needed)
                    .map(k -> used.computeIfAbsent(share.functions()[k], absent -> used.size()))
                    .toArray();
            factors[a] =
                    Arrays.stream(needed).mapToDouble(k -> share.factors()[k]).toArray();
        }
        return new Blend(used.keySet().stream().mapToInt(Integer::intValue).toArray(), places, factors);
    }

    Piece piece(int element) {
        return grid.pieces().get(element);
    }

    /** The full rule of a cut element. */
    PlaneRule rule(int element) {
        return piece(element).rule(Math.max(basis.u.degree(), basis.v.degree()) + 1);
    }

    @Override
    public int elements() {
        return grid.pieces().size();
    }

    @Override
    public int spanU(int element) {
        return basis.spanU(piece(element));
    }

    @Override
    public int spanV(int element) {
        return basis.spanV(piece(element));
    }

    @Override
    public int elementAt(double u, double v) {
        return grid.pieceAt(u, v).index();
    }

    @Override
    public double[] net() {
        return net;
    }

    @Override
    public int[] functions(int element) {
        return basis.functions(element);
    }

    @Override
    public @Nullable Blend blend(int element) {
        return blends[element];
    }

    @Override
    public int block(int function) {
        return blocks[function];
    }
}
