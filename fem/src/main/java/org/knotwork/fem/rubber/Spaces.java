package org.knotwork.fem.rubber;

import java.util.Arrays;
import java.util.List;
import org.joml.Matrix3d;
import org.joml.Matrix3dc;
import org.joml.Vector3d;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.CellPoint;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.element.Element;
import org.knotwork.fem.element.Lagrange;
import org.knotwork.fem.element.Numbering;
import org.knotwork.fem.element.Piola;
import org.knotwork.fem.element.VectorElement;
import org.knotwork.fem.solid.NodalField;
import org.knotwork.fem.solid.NodalLoads;
import org.knotwork.fem.solid.Places;
import org.knotwork.fem.solid.SolidProblem;

/**
 * The four fields of Faghih Shojaei and Yavari (2019), eq. 3.9, on a straight mesh. The gradient of every displacement lies in
 * the space of K, so the second field here is the <em>mismatch</em> D = K - grad U. The method is the same, but the penalty then
 * acts on D alone and costs no digits. Immutable.
 */
final class Spaces {
    static final CellShape SHAPE = CellShape.TETRAHEDRON;
    static final Lagrange DISPLACEMENTS = Lagrange.continuous(SHAPE, 2);
    static final Element STRAINS = new StrainElement();
    static final Element STRESSES = VectorElement.of(VectorElement.Family.RAVIART_THOMAS, SHAPE, 1);

    static final int NODES = 10;
    static final int STRAIN_FUNCTIONS = 15;
    static final int FACES = 4;

    /** Where D, P and p start among a cell's unknowns, which U opens. */
    static final int MISMATCH = 3 * NODES;

    static final int STRESS = MISMATCH + 3 * STRAIN_FUNCTIONS;
    static final int PRESSURE = STRESS + 3 * FACES;
    static final int PER_CELL = PRESSURE + 1;

    private static final int LOAD_DEGREE = 6;

    final SolidProblem problem;
    final CellMesh mesh;
    final Numbering numbering;

    /** Of U alone, whose unknowns are the first of all. */
    final Numbering displacements;

    final NodalField field;
    final NodalLoads loads;

    /** For each point of the rule, its barycentric coordinates. */
    final double[][] corners;

    /** Their shares of a cell's volume. */
    final double[] shares;

    /** The reference vectors that make up a row of K, the nodes' gradients first, at {@code [function][3 * point + axis]}. */
    final double[][] table;

    /** The same with the indices swapped. */
    final double[][] transposed;

    private final double penalty;
    private final double stiffestRubber;
    private final List<VolumeLaw> laws;
    private final CellPoint[] maps;
    private final int[][] indices;

    /** The products of components k and l of two reference functions of D, at {@code [3 * k + l]}, for a unit of volume. */
    private final double[][] products = new double[9][STRAIN_FUNCTIONS * STRAIN_FUNCTIONS];

    /** Those of a function of P and one of D. The two Piola maps cancel, but for the determinant's sign. */
    private final double[] pairings = new double[FACES * STRAIN_FUNCTIONS];

    Spaces(SolidProblem straight, CompatibleStrainSolid.Options options) {
        problem = straight;
        mesh = straight.mesh();
        penalty = options.penalty();
        laws = straight.materials().stream()
                .map(material -> VolumeLaw.of(material, options))
                .toList();
        stiffestRubber = laws.stream()
                .filter(VolumeLaw::hasPressure)
                .mapToDouble(law -> law.material().shear())
                .max()
                .orElse(0);
        Numbering.Field first = new Numbering.Field(DISPLACEMENTS, 3);
        displacements = new Numbering(mesh, first);
        numbering = new Numbering(
                mesh,
                first,
                new Numbering.Field(STRAINS, 3),
                new Numbering.Field(STRESSES, 3),
                new Numbering.Field(Lagrange.discontinuous(SHAPE, 0), 1));
        field = new NodalField(displacements);
        loads = new NodalLoads(straight.loads(), displacements, LOAD_DEGREE, LOAD_DEGREE);
        maps = new CellPoint[mesh.cells()];
        Arrays.setAll(maps, cell -> mesh.at(cell, SHAPE.middle()));
        indices = new int[mesh.cells()][];
        Arrays.setAll(indices, numbering::indices);
        int points = NodalRule.POINTS.size();
        corners = new double[points][4];
        shares = new double[points];
        table = new double[NODES + STRAIN_FUNCTIONS][3 * points];
        transposed = new double[3 * points][table.length];
        for (int point = 0; point < points; point++) {
            tabulate(point);
        }
    }

    private void tabulate(int point) {
        List<Double> entry = NodalRule.POINTS.get(point);
        Arrays.setAll(corners[point], entry::get);
        shares[point] = entry.get(4);
        double[] at = Arrays.copyOfRange(corners[point], 1, 4);
        double[] gradients = DISPLACEMENTS.gradients(at);
        double[] strains = STRAINS.values(at);
        double[] stresses = STRESSES.values(at);
        for (int i = 0; i < 3 * table.length; i++) {
            double value = i < gradients.length ? gradients[i] : strains[i - gradients.length];
            table[i / 3][3 * point + i % 3] = value;
            transposed[3 * point + i % 3][i / 3] = value;
        }
        for (int j = 0; j < strains.length; j++) {
            for (int i = 0; i < strains.length; i++) {
                products[3 * (i % 3) + j % 3][STRAIN_FUNCTIONS * (i / 3) + j / 3] +=
                        shares[point] * strains[i] * strains[j];
            }
            for (int face = 0; face < FACES; face++) {
                pairings[STRAIN_FUNCTIONS * face + j / 3] +=
                        shares[point] / 6 * stresses[3 * face + j % 3] * strains[j];
            }
        }
    }

    VolumeLaw law(int cell) {
        return laws.get(mesh.region(cell));
    }

    /**
     * The penalty of eq. 2.3. All rubbers share that of the stiffest, since a very soft one may bear its pressure as a fluid does.
     * A metal has its own, which would be needlessly large for them.
     */
    double alpha(int cell) {
        return penalty * Math.max(law(cell).material().shear(), stiffestRubber);
    }

    CellPoint map(int cell) {
        return maps[cell];
    }

    /** A cell's place at rest, for a message. */
    String near(int cell) {
        return "near " + Places.text(maps[cell].position());
    }

    double volume(int cell) {
        return Math.abs(maps[cell].determinant()) / 6;
    }

    /** Not to be changed. */
    int[] indices(int cell) {
        return indices[cell];
    }

    double[] gather(int cell, double[] vector, double[] local) {
        for (int i = 0; i < PER_CELL; i++) {
            local[i] = vector[indices[cell][i]];
        }
        return local;
    }

    double[] local(int cell, double[] vector) {
        return gather(cell, vector, new double[PER_CELL]);
    }

    /** Overwrites alpha times the mass matrix of a row of D. */
    void penalty(int cell, double[] matrix) {
        Matrix3dc inverse = maps[cell].inverse();
        Matrix3d metric = new Matrix3d(inverse).mul(inverse.transpose(new Matrix3d()));
        double size = alpha(cell) * volume(cell);
        Arrays.fill(matrix, 0);
        for (int k = 0; k < 9; k++) {
            double factor = size * metric.get(k / 3, k % 3);
            double[] product = products[k];
            for (int i = 0; i < product.length; i++) {
                matrix[i] += factor * product[i];
            }
        }
    }

    /** The integral of a function of P times one of D. */
    double pairing(int cell, int face, int function) {
        double pairing = pairings[STRAIN_FUNCTIONS * face + function];
        return maps[cell].determinant() > 0 ? pairing : -pairing;
    }

    /** The state of the unloaded body. */
    double[] atRest() {
        double[] state = new double[numbering.size()];
        for (int cell = 0; cell < mesh.cells(); cell++) {
            state[indices[cell][PRESSURE]] = law(cell).atRest();
        }
        return state;
    }

    /** The tensor whose rows have some reference functions, with unknowns from a place among a cell's. */
    Matrix3d tensor(int cell, double[] functions, Piola piola, double[] local, int first) {
        Matrix3d tensor = new Matrix3d();
        for (int row = 0; row < 3; row++) {
            Vector3d sum = new Vector3d();
            for (int k = 0; k < functions.length; k += 3) {
                double factor = local[first + k + row];
                sum.add(factor * functions[k], factor * functions[k + 1], factor * functions[k + 2]);
            }
            tensor.setRow(row, piola.map(maps[cell], sum));
        }
        return tensor;
    }

    Matrix3d displacementGradient(int cell, double[] at, double[] local) {
        return tensor(cell, DISPLACEMENTS.gradients(at), Piola.COVARIANT, local, 0);
    }
}
