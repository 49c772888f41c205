package org.knotwork.fem.element;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Unknowns;
import org.knotwork.fem.cells.CellMesh;

/**
 * The unknowns of some fields on a mesh: a block for each field on each vertex, edge, face and cell where its element has
 * functions. A cell sees them field by field, and in a field at {@code function * components + component}.
 */
public final class Numbering {
    private final CellMesh mesh;
    private final List<Field> fields;
    private final Unknowns unknowns = new Unknowns();
    private final int[][] firstBlocks;
    private final int[][] blocks;
    private final boolean[] late;

    /**
     * Copies of an element.
     *
     * @param late whether it is a multiplier, which a factorisation without pivoting must eliminate after its neighbours
     */
    public record Field(Element element, int components, boolean late) {
        public Field(Element element, int components) {
            this(element, components, false);
        }

        /** The unknowns that a cell sees. */
        public int size() {
            return element.size() * components;
        }
    }

    public Numbering(CellMesh mesh, Field... fields) {
        this.mesh = mesh;
        this.fields = List.of(fields);
        firstBlocks = new int[fields.length][mesh.dimension() + 1];
        List<Boolean> lateBlocks = new ArrayList<>();
        for (int field = 0; field < fields.length; field++) {
            for (int dimension = 0; dimension <= mesh.dimension(); dimension++) {
                firstBlocks[field][dimension] = lateBlocks.size();
                int size = perEntity(field, dimension);
                for (int entity = 0; entity < mesh.count(dimension) && size > 0; entity++) {
                    unknowns.addBlock(size);
                    lateBlocks.add(fields[field].late);
                }
            }
        }
        late = new boolean[lateBlocks.size()];
        IntStream.range(0, late.length).forEach(block -> late[block] = lateBlocks.get(block));
        blocks = new int[mesh.cells()][];
        Arrays.setAll(blocks, this::find);
    }

    private int[] find(int cell) {
        IntStream.Builder found = IntStream.builder();
        for (int field = 0; field < fields.size(); field++) {
            for (int dimension = 0; dimension <= mesh.dimension(); dimension++) {
                if (perEntity(field, dimension) > 0) {
                    for (int entity : mesh.entities(cell, dimension)) {
                        found.add(firstBlocks[field][dimension] + entity);
                    }
                }
            }
        }
        return found.build().toArray();
    }

    public CellMesh mesh() {
        return mesh;
    }

    public Field field(int field) {
        return fields.get(field);
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    public int size() {
        return unknowns.size();
    }

    /** For each block. */
    public boolean[] late() {
        return late.clone();
    }

    /** The size of a field's block on an entity. */
    public int perEntity(int field, int dimension) {
        return fields.get(field).element.perEntity(dimension) * fields.get(field).components;
    }

    /** The first of a field's unknowns on an entity that has some. */
    public int first(int field, int dimension, int entity) {
        return unknowns.offset(firstBlocks[field][dimension] + entity);
    }

    /** Where a field starts among a cell's unknowns; for the count of fields, how many those are. */
    public int offset(int field) {
        int offset = 0;
        for (int before = 0; before < field; before++) {
            offset += fields.get(before).size();
        }
        return offset;
    }

    public int perCell() {
        return offset(fields.size());
    }

    /** Not to be changed. */
    public int[] blocks(int cell) {
        return blocks[cell];
    }

    /** The global number of each of a cell's unknowns. */
    public int[] indices(int cell) {
        int[] indices = new int[perCell()];
        int count = 0;
        for (int block : blocks[cell]) {
            for (int k = 0; k < unknowns.blockSize(block); k++) {
                indices[count++] = unknowns.offset(block) + k;
            }
        }
        return indices;
    }

    /** A cell's part of a vector, as a new array. */
    public double[] local(int cell, double[] vector) {
        double[] local = new double[perCell()];
        unknowns.gather(blocks[cell], vector, local);
        return local;
    }

    /** Adds a cell's vector to the whole. */
    public void scatter(int cell, double[] local, double[] vector) {
        unknowns.scatter(blocks[cell], local, vector);
    }

    /** The term whose elements are the cells. */
    public Term term(Supplier<Term.Integrator> integrators) {
        return new Term() {
            @Override
            public int elements() {
                return blocks.length;
            }

            @Override
            public int[] blocks(int element) {
                return blocks[element];
            }

            @Override
            public Integrator integrator() {
                return integrators.get();
            }
        };
    }
}
