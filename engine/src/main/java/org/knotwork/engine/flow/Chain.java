package org.knotwork.engine.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Vector2dc;
import org.knotwork.flow.bounds.Course;

/** Curves that follow one another end to start, each with the number of what it came from. */
record Chain(List<Link> links) {
    record Link(int owner, Course course) {
        Link reversed() {
            return new Link(owner, course.reversed());
        }
    }

    /** The longest chains that some curves make, turned round where need be. */
    static List<Chain> of(List<Link> loose, double tolerance) {
        List<Link> left = new ArrayList<>(loose);
        List<Chain> chains = new ArrayList<>();
        while (!left.isEmpty()) {
            chains.add(new Chain(List.of(left.remove(0)))
                    .grown(left, tolerance)
                    .reversed()
                    .grown(left, tolerance)
                    .reversed());
        }
        return chains;
    }

    private Chain grown(List<Link> left, double tolerance) {
        List<Link> longer = new ArrayList<>(links);
        for (int k = 0; k < left.size(); k++) {
            Vector2dc end = longer.get(longer.size() - 1).course.end();
            if (end.distance(longer.get(0).course.start()) <= tolerance) {
                break;
            }
            Link next = left.get(k).course.start().distance(end) <= tolerance
                    ? left.get(k)
                    : left.get(k).reversed();
            if (next.course.start().distance(end) <= tolerance) {
                longer.add(next);
                left.remove(k);
                k = -1;
            }
        }
        return new Chain(longer);
    }

    Chain reversed() {
        return new Chain(IntStream.range(0, links.size())
                .mapToObj(k -> links.get(links.size() - 1 - k).reversed())
                .toList());
    }

    /** As one curve, with its gaps closed. */
    Course course(double tolerance) {
        List<Vector2dc> points = new ArrayList<>(List.of(links.get(0).course.start()));
        links.forEach(link -> link.course.points().stream().skip(1).forEach(points::add));
        if (points.get(points.size() - 1).distance(points.get(0)) <= tolerance) {
            points.set(points.size() - 1, points.get(0));
        }
        return new Course(points);
    }

    /** Its stretches that came from one owner. */
    List<Chain> of(int owner) {
        List<List<Link>> runs = new ArrayList<>();
        for (int k = 0; k < links.size(); k++) {
            if (links.get(k).owner == owner) {
                if (k == 0 || links.get(k - 1).owner != owner) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(links.get(k));
            }
        }
        return runs.stream().map(Chain::new).toList();
    }
}
