package org.knotwork.fem.field;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;
import org.knotwork.fem.cells.Zone;
import org.knotwork.fem.element.Element;
import org.knotwork.solvers.path.Sums;

/**
 * The unknowns of some fields on a {@link Lattice}: a copy has those of its original, turned by its angle. That is Boffi's eq. 4.11
 * with the factor exp(i alpha x) in the functions. A complex unknown is two real ones, side by side.
 */
final class WaveUnknowns {
    private final Lattice lattice;
    private final List<Element> fields;
    private final Unknowns unknowns = new Unknowns();
    private final int copies;

    /** By field, dimension and entity; empty where there are no unknowns. */
    private final int[][][] blocks;

    private final int[][] ofCells;
    private final int perCell;

    WaveUnknowns(Lattice lattice, List<Element> fields) {
        this.lattice = lattice;
        this.fields = fields;
        CellMesh mesh = lattice.mesh();
        copies = lattice.isComplex() ? 2 : 1;
        perCell = fields.stream().mapToInt(Element::size).sum();
        blocks = new int[fields.size()][mesh.dimension() + 1][];
        for (int field = 0; field < blocks.length; field++) {
            for (int k = 0; k <= mesh.dimension(); k++) {
                int dimension = k;
                int size = copies * fields.get(field).perEntity(dimension);
                int[] own = new int[size == 0 ? 0 : mesh.count(dimension)];
                Arrays.setAll(
                        own, entity -> lattice.original(dimension, entity) == entity ? unknowns.addBlock(size) : -1);
                Arrays.setAll(own, entity -> own[lattice.original(dimension, entity)]);
                blocks[field][dimension] = own;
            }
        }
        ofCells = new int[mesh.cells()][];
        Arrays.setAll(
                ofCells,
                cell -> Arrays.stream(blocks)
                        .flatMapToInt(ofField -> IntStream.range(0, ofField.length)
                                .filter(dimension -> ofField[dimension].length > 0)
                                .flatMap(dimension -> Arrays.stream(mesh.entities(cell, dimension))
                                        .map(entity -> ofField[dimension][entity])))
                        .toArray());
    }

    Unknowns unknowns() {
        return unknowns;
    }

    /** The real numbers in an unknown. */
    int copies() {
        return copies;
    }

    /** One may stand twice. Not to be changed. */
    int[] blocks(int cell) {
        return ofCells[cell];
    }

    /** For each block, whether it is a field's. */
    boolean[] blocksOf(int field) {
        boolean[] flags = new boolean[unknowns.blockSizes().length];
        Arrays.stream(blocks[field]).flatMapToInt(Arrays::stream).forEach(block -> flags[block] = true);
        return flags;
    }

    /** Marks a field's unknowns on a zone and all that bounds it. */
    void hold(int field, Zone zone, boolean[] held) {
        for (int dimension = 0; dimension <= zone.dimension(); dimension++) {
            int[] own = blocks[field][dimension];
            if (own.length > 0) {
                lattice.mesh().closure(zone, dimension).stream()
                        .forEach(entity -> Arrays.fill(
                                held, unknowns.offset(own[entity]), unknowns.offset(own[entity] + 1), true));
            }
        }
    }

    private double[] angles(int cell) {
        double[] angles = new double[perCell];
        int count = 0;
        for (Element field : fields) {
            for (int dimension = 0; dimension <= lattice.mesh().dimension(); dimension++) {
                for (int entity : lattice.mesh().entities(cell, dimension)) {
                    Arrays.fill(angles, count, count + field.perEntity(dimension), lattice.angle(dimension, entity));
                    count += field.perEntity(dimension);
                }
            }
        }
        return angles;
    }

    /** A real symmetric matrix of a cell's first so many functions, as one of the unknowns here. */
    double[] matrix(int cell, double[] real) {
        int size = (int) Math.sqrt(real.length);
        double[] angles = angles(cell);
        double[] matrix = new double[copies * copies * real.length];
        int stride = copies * size;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double angle = angles[j] - angles[i];
                int at = copies * (i * stride + j);
                matrix[at] = real[i * size + j] * (angle == 0 ? 1 : Math.cos(angle));
                if (copies == 2) {
                    matrix[at + stride + 1] = matrix[at];
                    matrix[at + stride] = real[i * size + j] * Math.sin(angle);
                    matrix[at + 1] = -matrix[at + stride];
                }
            }
        }
        return matrix;
    }

    /** The real parts of the first field's coefficients in a cell. */
    double[] real(int cell, double[] vector) {
        double[] local = new double[copies * perCell];
        unknowns.gather(ofCells[cell], vector, local);
        double[] angles = angles(cell);
        double[] real = new double[fields.get(0).size()];
        Arrays.setAll(
                real,
                k -> local[copies * k] * Math.cos(angles[k])
                        - (copies == 2 ? local[2 * k + 1] * Math.sin(angles[k]) : 0));
        return real;
    }

    /** The vector whose real part is this one's imaginary part. */
    double[] imaginary(double[] vector) {
        double[] turned = new double[vector.length];
        if (copies == 2) {
            Arrays.setAll(turned, i -> i % 2 == 0 ? vector[i + 1] : -vector[i - 1]);
        }
        return turned;
    }

    /** The same mode with its largest unknown of the first field real and positive, since its phase is arbitrary. */
    double[] oriented(double[] vector) {
        double[] other = imaginary(vector);
        int end = fields.size() == 1 ? vector.length : unknowns.offset(firstBlock(1));
        int largest = 0;
        for (int i = 0; i < end; i += copies) {
            largest = Math.hypot(vector[i], other[i]) > Math.hypot(vector[largest], other[largest]) ? i : largest;
        }
        double size = Math.hypot(vector[largest], other[largest]);
        return Sums.plus(Sums.times(vector[largest] / size, vector), other[largest] / size, other);
    }

    private int firstBlock(int field) {
        return Arrays.stream(blocks[field]).flatMapToInt(Arrays::stream).min().orElseThrow();
    }
}
