package org.knotwork.fem.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.knotwork.fem.wall.Wall;

/** Keeps the vectors that directors are made from at unit length, and those of a kink at right angles. */
final class FibreSprings extends GaugedTerm {
    private final List<Nodal[]> nodes = new ArrayList<>();
    private final List<Double> stiffnesses = new ArrayList<>();

    void add(Nodal director, double stiffness) {
        nodes.add(IntStream.range(0, director.blocks.length)
                .mapToObj(k -> Nodal.plain(director.blocks[k], director.axes.get(k)))
                .toArray(Nodal[]::new));
        stiffnesses.add(stiffness / (director.blocks.length * director.blocks.length));
    }

    @Override
    public int elements() {
        return nodes.size();
    }

    @Override
    Nodal[] vectors(int element) {
        return nodes.get(element);
    }

    @Override
    List<Gauge> gauges(int element) {
        boolean kink = nodes.get(element).length > 1;
        double[] law = kink ? new double[] {1, 0, 0, 0, 1, 0, 0, 0, 0.5} : new double[] {1};
        Gauge gauge = new Gauge(
                kink ? new double[][] {{1, 0}, {0, 1}} : new double[][] {{1}},
                kink ? 3 : 1,
                stiffnesses.get(element),
                (strains, conditions, linear) -> Wall.Response.linear(law, strains));
        gauge.add(0, 0.5, 0, 0);
        if (kink) {
            gauge.add(1, 0.5, 1, 1);
            gauge.add(2, 1, 0, 1);
        }
        return List.of(gauge);
    }
}
