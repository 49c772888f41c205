package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Functionals.Entity;

/**
 * The H(div) and H(curl) elements (Rognes, Kirby and Logg 2009, table 3.1), as the basis dual to their degrees of freedom. The
 * degree is that of the highest polynomials, so the lowest of every family has degree 1. Boxes have only the lowest of Raviart and
 * Thomas and of Nedelec. It costs something to make, so keep it.
 */
public final class VectorElement implements Element {

    private final Family family;
    private final CellShape shape;
    private final int degree;
    private final Style style;
    private final int[] perEntity;
    private final Element primes;

    /** For each function, on the primes along each axis in turn. */
    private final double[][] coefficients;

    /** The spaces. */
    public enum Family {
        RAVIART_THOMAS,
        /** Brezzi, Douglas and Marini's: all polynomials. */
        BDM,
        /** Brezzi, Douglas, Fortin and Marini's: those whose normal traces are of one degree less. */
        BDFM,
        NEDELEC,
        /** Nedelec's second kind: all polynomials. */
        NEDELEC_SECOND;

        /** Whether normal components are continuous, and not tangential ones. */
        public boolean keepsFlux() {
            return this != NEDELEC && this != NEDELEC_SECOND;
        }
    }

    /** The degrees of freedom, which change the basis but not the space. */
    public enum Style {
        /**
         * Moments against {@link Dubiner}'s polynomials, so that the first of a facet is its flux and of an edge its circulation,
         * directed by rising vertex numbers. Interpolation then commutes with div and curl.
         */
        MOMENTS,
        /** Traces at points of edges and faces, times their size (section 3). The second kind's faces keep their moments. */
        POINTS,
        /** Moments with outward normals, edges that run round a triangle, |det J| and {@link #signs} (section 5.3). */
        OUTWARD
    }

    private VectorElement(Family family, CellShape shape, int degree, Style style) {
        boolean trimmed = family == Family.RAVIART_THOMAS || family == Family.NEDELEC;
        if (degree < 1 || !(shape.isSimplex() || (degree == 1 && trimmed && style == Style.OUTWARD))) {
            throw new IllegalArgumentException(
                    "no " + family + " of degree " + degree + " by " + style + " on a " + shape);
        }
        this.family = family;
        this.shape = shape;
        this.degree = degree;
        this.style = style;
        int axes = shape.dimension();
        List<double[]> span;
        if (shape.isSimplex()) {
            primes = new Orthogonal(shape, degree);
            span = trimmed ? Spans.trimmed(axes, degree, !family.keepsFlux()) : Spans.full(axes, degree);
        } else {
            Lagrange nodes = Lagrange.discontinuous(shape, 1);
            primes = nodes;
            span = Spans.box(nodes, !family.keepsFlux());
        }
        perEntity = new int[axes + 1];
        List<double[]> rows = new ArrayList<>();
        for (int dimension = 0; dimension <= axes; dimension++) {
            for (int index = 0; index < shape.entities(dimension).length; index++) {
                Functionals own = functionals(new Entity(shape, dimension, index), degree);
                perEntity[dimension] = own.size();
                rows.addAll(own.on(primes));
            }
        }
        coefficients = new double[rows.size()][];
        for (int facet = 0; facet <= axes && family == Family.BDFM; facet++) {
            // The highest moments on the facets complete the matrix, and the functions dual to them are left out.
            Entity entity = new Entity(shape, axes - 1, facet);
            List<double[]> all = scalars(axes - 1, degree);
            List<double[]> top = all.subList(Dubiner.count(axes - 1, degree - 1), all.size());
            rows.addAll(Functionals.moments(entity, List.of(entity.normal()), top, degree, 2 * degree, false)
                    .on(primes));
        }
        DMatrixRMaj members = new DMatrixRMaj(span.toArray(double[][]::new));
        DMatrixRMaj matrix = CommonOps_DDRM.multTransB(members, new DMatrixRMaj(rows.toArray(double[][]::new)), null);
        DMatrixRMaj dual = members.createLike();
        if (matrix.numRows != matrix.numCols || !CommonOps_DDRM.solve(matrix, members, dual)) {
            throw new IllegalStateException("the degrees of freedom do not fix a " + family);
        }
        Arrays.setAll(coefficients, k -> Arrays.copyOfRange(dual.data, k * dual.numCols, (k + 1) * dual.numCols));
    }

    /** By {@link Style#MOMENTS} on simplices, and {@link Style#OUTWARD} on boxes. */
    public static VectorElement of(Family family, CellShape shape, int degree) {
        return of(family, shape, degree, shape.isSimplex() ? Style.MOMENTS : Style.OUTWARD);
    }

    public static VectorElement of(Family family, CellShape shape, int degree, Style style) {
        return new VectorElement(family, shape, degree, style);
    }

    private static List<double[]> scalars(int dimension, int degree) {
        return Spans.full(1, Dubiner.count(dimension, degree) - 1);
    }

    /** The degrees of freedom of an entity, whose integrals are exact for fields of a degree. */
    Functionals functionals(Entity entity, int fieldDegree) {
        int dimension = entity.dimension();
        int axes = shape.dimension();
        boolean mirrored = isMirrored(dimension, entity.index());
        List<Vector3dc> directions = IntStream.range(0, dimension)
                .<Vector3dc>mapToObj(k -> entity.tangent(k).mul(mirrored ? -1 : 1))
                .toList();
        boolean whole = family == Family.BDM || family == Family.NEDELEC_SECOND;
        int order;
        List<double[]> tests;
        if (dimension < (family.keepsFlux() ? axes - 1 : 1)) {
            return Functionals.moments(entity, directions, List.of(), 0, 0, false);
        } else if (family.keepsFlux() && dimension < axes) {
            order = whole ? degree : degree - 1;
            directions = List.of(style == Style.OUTWARD ? new Vector3d(shape.normal(entity.index())) : entity.normal());
            tests = scalars(dimension, order);
        } else if (family.keepsFlux()) {
            order = family == Family.RAVIART_THOMAS ? degree - 2 : degree - 1;
            tests = family == Family.RAVIART_THOMAS ? Spans.full(axes, order) : Spans.trimmed(axes, order, true);
        } else {
            order = degree - dimension + (whole ? 1 : 0);
            tests = whole && dimension > 1 ? Spans.trimmed(dimension, order, false) : Spans.full(dimension, order);
        }
        return style == Style.POINTS && dimension < axes && (family != Family.NEDELEC_SECOND || dimension == 1)
                ? Functionals.traces(entity, directions, order)
                : Functionals.moments(entity, directions, tests, order, order + fieldDegree, mirrored);
    }

    /** The edge from vertex 0 to vertex 2 is the one that runs against the others of the first triangle. */
    private boolean isMirrored(int dimension, int index) {
        return style == Style.OUTWARD && !family.keepsFlux() && shape.isSimplex() && dimension == 1 && index == 1;
    }

    public Family family() {
        return family;
    }

    public Style style() {
        return style;
    }

    @Override
    public CellShape shape() {
        return shape;
    }

    @Override
    public int degree() {
        return degree;
    }

    @Override
    public int size() {
        return coefficients.length;
    }

    @Override
    public int perEntity(int dimension) {
        return perEntity[dimension];
    }

    @Override
    public int width() {
        return 3;
    }

    @Override
    public Piola piola() {
        return !family.keepsFlux() ? Piola.COVARIANT : style == Style.OUTWARD ? Piola.OUTWARD : Piola.CONTRAVARIANT;
    }

    @Override
    public void evaluate(double[] at, double[] values, double[] gradients) {
        int count = primes.size();
        double[] own = new double[count];
        double[] slopes = new double[3 * count];
        primes.evaluate(at, own, slopes);
        for (int entry = 0; entry < 3 * size(); entry++) {
            double[] row = coefficients[entry / 3];
            int start = entry % 3 * count;
            double value = 0;
            double first = 0;
            double second = 0;
            double third = 0;
            for (int i = 0; i < count && start < row.length; i++) {
                value += row[start + i] * own[i];
                first += row[start + i] * slopes[3 * i];
                second += row[start + i] * slopes[3 * i + 1];
                third += row[start + i] * slopes[3 * i + 2];
            }
            values[entry] = value;
            gradients[3 * entry] = first;
            gradients[3 * entry + 1] = second;
            gradients[3 * entry + 2] = third;
        }
    }

    /**
     * What makes each mapped function of a cell the mesh's: all 1, but in {@link Style#OUTWARD} a facet's normal is the one out of
     * its host, and an edge runs to its higher vertex.
     */
    public double[] signs(CellMesh mesh, int cell) {
        double[] signs = new double[size()];
        Arrays.fill(signs, 1);
        int dimension = family.keepsFlux() ? shape.dimension() - 1 : 1;
        int[] vertices = mesh.entities(cell, 0);
        for (int index = 0; index < shape.entities(dimension).length && style == Style.OUTWARD; index++) {
            int[] ends = shape.entities(dimension)[index];
            boolean flipped = family.keepsFlux()
                    ? mesh.host(dimension, mesh.entities(cell, dimension)[index])
                                    .cell()
                            != cell
                    : (vertices[ends[0]] > vertices[ends[1]]) != isMirrored(1, index);
            // Along a reversed edge the odd polynomials change sign as well, which cancels the tangent's change.
            for (int k = 0; k < perEntity(dimension) && flipped; k += family.keepsFlux() ? 1 : 2) {
                signs[first(dimension, index) + k] = -1;
            }
        }
        return signs;
    }

    /** In H(div), 1 if a facet's unknowns count what flows out of a cell, and otherwise -1. */
    public double outward(CellMesh mesh, int cell, int facet) {
        int dimension = shape.dimension() - 1;
        return style == Style.OUTWARD
                ? signs(mesh, cell)[first(dimension, facet)]
                : Math.signum(new Entity(shape, dimension, facet).normal().dot(new Vector3d(shape.normal(facet)))
                        * mesh.at(cell, shape.middle()).determinant());
    }
}
