package org.knotwork.core.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/**
 * Numbers the unknowns in blocks: three displacements for each control point, the three changes of each director, and the
 * multipliers of constraints. A state is an array with one entry for each unknown.
 */
public final class Unknowns {
    private static final Comparator<Point> BY_BLOCK = Comparator.comparingInt(Point::block);

    private final List<Point> points = new ArrayList<>();
    private final List<Point> directors = new ArrayList<>();
    private int[] offsets = new int[64];
    private int blocks;

    /** A control point: its block, and where it lies before any displacement. */
    public record Point(int block, Vector3dc position) {}

    /** Returns the new block. */
    public int addPoint(Vector3dc position) {
        points.add(new Point(blocks, new Vector3d(position)));
        return addBlock(3);
    }

    /** Returns the new block, for the change of a vector that a rigid motion turns but does not shift. */
    public int addDirector(Vector3dc atRest) {
        directors.add(new Point(blocks, new Vector3d(atRest)));
        return addBlock(3);
    }

    /** Makes a displaced shape the one at rest. It must come before anything is built on the points. */
    public void displace(double[] state) {
        points.replaceAll(
                point -> new Point(point.block, vector(state, point.block).add(point.position)));
    }

    /** Where a control point lies at rest, or what a director is there. */
    public Vector3dc atRest(int block) {
        Point wanted = new Point(block, new Vector3d());
        int found = Collections.binarySearch(points, wanted, BY_BLOCK);
        return (found >= 0 ? points.get(found) : directors.get(Collections.binarySearch(directors, wanted, BY_BLOCK)))
                .position;
    }

    /** The three entries of a block. */
    public Vector3d vector(double[] state, int block) {
        return new Vector3d(state[offsets[block]], state[offsets[block] + 1], state[offsets[block] + 2]);
    }

    /** The rate of a state under a rigid motion. */
    public double[] rigid(Vector3dc shift, Vector3dc spin, Vector3dc centre, double[] state) {
        double[] rate = new double[size()];
        points.forEach(point -> put(
                spin.cross(vector(state, point.block).add(point.position).sub(centre), new Vector3d())
                        .add(shift),
                point.block,
                rate));
        directors.forEach(director -> put(
                spin.cross(vector(state, director.block).add(director.position), new Vector3d()),
                director.block,
                rate));
        return rate;
    }

    public void put(Vector3dc vector, int block, double[] state) {
        for (int k = 0; k < 3; k++) {
            state[offsets[block] + k] = vector.get(k);
        }
    }

    /** The control point that a state moves farthest. */
    public Point farthest(double[] state) {
        Point farthest = points.get(0);
        double most = -1;
        for (Point point : points) {
            int at = offsets[point.block];
            double square = state[at] * state[at] + state[at + 1] * state[at + 1] + state[at + 2] * state[at + 2];
            // What is no number counts as the farthest, so that it cannot pass unseen.
            if (Double.compare(square, most) > 0) {
                most = square;
                farthest = point;
            }
        }
        return farthest;
    }

    public double largestDisplacement(double[] state) {
        return vector(state, farthest(state).block).length();
    }

    /** With their values at rest for positions. */
    public List<Point> directors() {
        return List.copyOf(directors);
    }

    /** Returns the new block, of three at most. */
    public int addMultipliers(int count) {
        return addBlock(count);
    }

    /** Returns a new block of any size, for a method that says itself which of its blocks are multipliers. */
    public int addBlock(int size) {
        if (blocks + 1 == offsets.length) {
            offsets = Arrays.copyOf(offsets, 2 * offsets.length);
        }
        offsets[blocks + 1] = offsets[blocks] + size;
        return blocks++;
    }

    public int size() {
        return offsets[blocks];
    }

    public int offset(int block) {
        return offsets[block];
    }

    public int blockSize(int block) {
        return offsets[block + 1] - offsets[block];
    }

    public int[] blockSizes() {
        int[] sizes = new int[blocks];
        Arrays.setAll(sizes, this::blockSize);
        return sizes;
    }

    public List<Point> points() {
        return List.copyOf(points);
    }

    public boolean[] multiplierBlocks() {
        boolean[] multipliers = new boolean[blocks];
        Arrays.fill(multipliers, true);
        points.forEach(point -> multipliers[point.block] = false);
        directors.forEach(director -> multipliers[director.block] = false);
        return multipliers;
    }

    /** The number of unknowns that are multipliers. */
    public int multipliers() {
        return size() - 3 * (points.size() + directors.size());
    }

    /** Copies the entries of some blocks, one after the other, and returns their count. */
    public int gather(int[] ofBlocks, double[] state, double[] local) {
        int count = 0;
        for (int block : ofBlocks) {
            for (int i = offsets[block]; i < offsets[block + 1]; i++) {
                local[count++] = state[i];
            }
        }
        return count;
    }

    /** The reverse of {@link #gather}, adding. */
    public void scatter(int[] ofBlocks, double[] local, double[] state) {
        int count = 0;
        for (int block : ofBlocks) {
            for (int i = offsets[block]; i < offsets[block + 1]; i++) {
                state[i] += local[count++];
            }
        }
    }

    /** The sum of a vector over all control points: the resultant, where it holds forces. */
    public Vector3d resultant(double[] forces) {
        Vector3d sum = new Vector3d();
        for (Point point : points) {
            int at = offsets[point.block];
            sum.add(forces[at], forces[at + 1], forces[at + 2]);
        }
        return sum;
    }

    /** The moment of forces about a point, with their levers as they are at a state. */
    public Vector3d moment(double[] forces, double[] state, Vector3dc centre) {
        Vector3d sum = new Vector3d();
        points.forEach(point -> sum.add(
                vector(state, point.block).add(point.position).sub(centre).cross(vector(forces, point.block))));
        directors.forEach(director ->
                sum.add(vector(state, director.block).add(director.position).cross(vector(forces, director.block))));
        return sum;
    }

    /** The same numbering, with only the points and directors that hold one of some entries, for sums over those. */
    public Unknowns among(IntStream entries) {
        Unknowns some = new Unknowns();
        some.offsets = offsets;
        some.blocks = blocks;
        entries.map(entry -> Arrays.binarySearch(offsets, 0, blocks, entry))
                .map(found -> found < 0 ? -found - 2 : found)
                .distinct()
                .mapToObj(block -> new Point(block, new Vector3d()))
                .forEach(wanted -> {
                    int point = Collections.binarySearch(points, wanted, BY_BLOCK);
                    int director = Collections.binarySearch(directors, wanted, BY_BLOCK);
                    if (point >= 0) {
                        some.points.add(points.get(point));
                    } else if (director >= 0) {
                        some.directors.add(directors.get(director));
                    }
                });
        return some;
    }
}
