package org.knotwork.core.patch;

import java.util.Arrays;
import org.knotwork.nurbs.DisjointSets;
import org.knotwork.nurbs.KnotVector;
import org.knotwork.nurbs.cell.Contact;
import org.knotwork.nurbs.cell.CutGrid;
import org.knotwork.nurbs.cell.Piece;

/**
 * The B-splines that reach a trimmed face. One whose support the trims cut into separate parts becomes one function for
 * each part, so nothing is tied together across a slot.
 */
final class SplitBasis {
    final KnotVector u;
    final KnotVector v;
    final CutGrid grid;
    private final int[] spansU;
    private final int[] spansV;
    private final int[][] functions;
    private final int[] points;

    /** The grid's lines are the breaks of the two bases. */
    SplitBasis(KnotVector u, KnotVector v, CutGrid grid) {
        this.u = u;
        this.v = v;
        this.grid = grid;
        spansU = u.spans();
        spansV = v.spans();
        int width = u.degree() + 1;
        int each = width * (v.degree() + 1);
        DisjointSets same = new DisjointSets(grid.pieces().size() * each);
        for (Contact contact : grid.contacts()) {
            int shiftU = spanU(contact.second()) - spanU(contact.first());
            int shiftV = spanV(contact.second()) - spanV(contact.first());
            for (int a = 0; a < each; a++) {
                if (a % width >= shiftU && a / width >= shiftV) {
                    same.join(
                            contact.first().index() * each + a,
                            contact.second().index() * each + a - shiftU - shiftV * width);
                }
            }
        }
        int[] numbers = same.numbering();
        points = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
        functions = new int[grid.pieces().size()][];
        for (Piece piece : grid.pieces()) {
            int[] own = Arrays.copyOfRange(numbers, piece.index() * each, (piece.index() + 1) * each);
            functions[piece.index()] = own;
            int first = spanU(piece) - u.degree() + (spanV(piece) - v.degree()) * u.size();
            for (int a = 0; a < each; a++) {
                points[own[a]] = first + a % width + a / width * u.size();
            }
        }
        renumberByPoints();
    }

    /** Then an element's functions ascend in runs, as on a whole patch, and its matrix is added without searching. */
    private void renumberByPoints() {
        int[] next = new int[u.size() * v.size() + 1];
        for (int point : points) {
            next[point + 1]++;
        }
        for (int point = 1; point < next.length; point++) {
            next[point] += next[point - 1];
        }
        int[] before = points.clone();
        int[] numbers = new int[points.length];
        for (int function = 0; function < numbers.length; function++) {
            numbers[function] = next[before[function]]++;
            points[numbers[function]] = before[function];
        }
        for (int[] own : functions) {
            for (int a = 0; a < own.length; a++) {
                own[a] = numbers[own[a]];
            }
        }
    }

    int size() {
        return points.length;
    }

    int spanU(Piece piece) {
        return spansU[piece.column()];
    }

    int spanV(Piece piece) {
        return spansV[piece.row()];
    }

    /** Those that do not vanish on a piece, u running fastest. The caller must not change the array. */
    int[] functions(int piece) {
        return functions[piece];
    }

    /** The control point that a function belongs to. */
    int point(int function) {
        return points[function];
    }
}
