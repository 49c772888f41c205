package org.knotwork.shells;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector2dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.constraint.Dual;
import org.knotwork.core.constraint.DualVector;
import org.knotwork.core.constraint.Gap;
import org.knotwork.core.constraint.Ground;
import org.knotwork.core.constraint.TurningLoad;
import org.knotwork.core.patch.Combination;
import org.knotwork.core.patch.Directors;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.patch.Shape.Derivative;
import org.knotwork.core.patch.UnusableSurfaceException;
import org.knotwork.core.term.Axis;

/** The displacement and the rotations of a shell at one point. Its fibre is its director, or without one its normal. */
final class PointGaps {
    /** Two points that are nearer than this share of their coordinates need no link between them. */
    private static final double COINCIDENT = 1e-13;

    /** A link shorter than this share of an element adds nothing that counts to a stress stiffness. */
    private static final double NO_LEVER = 1e-4;

    private final Patch patch;
    private final Location at;
    private final Combination value;
    private final Combination slopeU;
    private final Combination slopeV;
    private final Vector3dc position;
    private final Vector3dc alongU;
    private final Vector3dc alongV;
    private final Vector3dc normal;

    private final @Nullable Combination director;
    private final Vector3dc fibre;

    /** A shell's side of a joint, with the joint's heading in its parameter plane and its {@link Track#flank}. */
    record Lip(PointGaps gaps, Vector2dc heading, int flank) {}

    /** Where the surface has no normal, the slopes are those close by. */
    PointGaps(Patch patch, @Nullable Directors directors, Location at) {
        this.patch = patch;
        this.at = at;
        Shape shape = patch.shapeAt(at);
        int[] blocks = patch.blocks(at);
        value = Combination.of(blocks, shape.functions(Derivative.VALUE));
        position = shape.surface(Derivative.VALUE);
        director = directors == null
                ? null
                : Combination.of(directors.blocks(at.element()), shape.functions(Derivative.VALUE));
        Vector3d fitted = directors == null
                ? null
                : shape.field(Derivative.VALUE, directors.atRest(at.element()), new Vector3d());
        Location withNormal = patch.withNormal(at);
        if (!withNormal.equals(at)) {
            shape.moveTo(withNormal);
        }
        slopeU = Combination.of(blocks, shape.functions(Derivative.U));
        slopeV = Combination.of(blocks, shape.functions(Derivative.V));
        alongU = shape.surface(Derivative.U);
        alongV = shape.surface(Derivative.V);
        normal = new Vector3d(shape.areaNormal()).normalize();
        fibre = fitted == null ? normal : fitted;
        if (!normal.isFinite()) {
            throw new UnusableSurfaceException("has parameter lines that stop or run together", position);
        }
    }

    /** At rest, and of unit length. */
    Vector3dc fibre() {
        return new Vector3d(fibre).normalize();
    }

    /** The control points that the displacement depends on. */
    int[] blocks() {
        return value.blocks();
    }

    Gap displacement(Axis axis, Ground ground) {
        return ground.moves()
                ? Gap.component(value, axis.direction(), ground.point(position))
                : Gap.component(value, axis.direction());
    }

    /**
     * How far this point strays from the end of a rigid link that is fixed to another point and reaches this one at
     * rest. So a gap between two faces resists no rigid motion. There is one for each axis.
     */
    List<Gap> offsets(PointGaps from) {
        Vector3d link = new Vector3d(position).sub(from.position);
        if (link.length() <= COINCIDENT * position.length()) {
            return components(List.of(value, from.value), true, inputs -> inputs[0].plus(-1, inputs[1]));
        }
        boolean straight = link.length() < NO_LEVER * patch.elementSize(at);
        Location sound = from.patch.withSoundTangents(from.at);
        PointGaps frame = sound.equals(from.at) ? from : new PointGaps(from.patch, null, sound);
        Vector3dc shares =
                new Matrix3d(frame.alongU, frame.alongV, frame.normal).invert().transform(link);
        return components(
                List.of(value, from.value, frame.slopeU, frame.slopeV),
                straight,
                inputs -> inputs[0]
                        .plus(-1, inputs[1])
                        .plus(-shares.x(), inputs[2])
                        .plus(-shares.y(), inputs[3])
                        .plus(-shares.z(), frame.normal(inputs[2], inputs[3])));
    }

    private static List<Gap> components(
            List<Combination> inputs, boolean straight, Function<DualVector[], DualVector> vector) {
        return Arrays.stream(Axis.values())
                .map(axis -> new Gap(inputs, values -> vector.apply(values).dot(axis.direction())))
                .map(gap -> straight ? gap.straight() : gap)
                .toList();
    }

    /** The two slopes, and the director if there is one. */
    private List<Combination> frame() {
        return director == null ? List.of(slopeU, slopeV) : List.of(slopeU, slopeV, director);
    }

    /** The unit fibre, from the {@link #frame} whose first vector is at a place among the inputs. */
    private DualVector fibre(DualVector[] inputs, int first) {
        return director == null
                ? normal(inputs[first], inputs[first + 1])
                : inputs[first + 2].plus(fibre).normalized();
    }

    private Vector3d line(Vector2dc heading) {
        return new Vector3d(alongU).mul(heading.x()).fma(heading.y(), alongV);
    }

    private DualVector tangent(DualVector[] inputs, int first, Vector2dc heading) {
        return inputs[first]
                .times(heading.x())
                .plus(heading.y(), inputs[first + 1])
                .plus(line(heading))
                .normalized();
    }

    /** The small rotation about an axis. All three vanish exactly where a finite deformation is a pure stretch. */
    Gap about(Vector3dc axis) {
        UnaryOperator<DualVector[]> forces = moment(axis).forces();
        return new Gap(frame(), inputs -> {
                    DualVector[] rest = Arrays.stream(inputs)
                            .map(input -> input.constant(new Vector3d()))
                            .toArray(DualVector[]::new);
                    DualVector[] levers = forces.apply(rest);
                    return IntStream.range(0, inputs.length)
                            .mapToObj(k -> inputs[k].dot(levers[k]))
                            .reduce(Dual::plus)
                            .orElseThrow();
                })
                .straight();
    }

    /** A moment that keeps its direction. It tilts the fibre, and about the normal it turns the two tangents alike. */
    TurningLoad.Part moment(Vector3dc moment) {
        return new TurningLoad.Part(frame(), inputs -> {
            DualVector first = inputs[0].plus(alongU);
            DualVector second = inputs[1].plus(alongV);
            DualVector area = first.cross(second);
            Dual inverse = area.dot(area).inverseRoot();
            DualVector unit = area.times(inverse);
            DualVector tilting = unit.constant(moment).cross(unit);
            DualVector[] forces = Arrays.copyOf(
                    new DualVector[] {
                        second.cross(unit).times(inverse), unit.cross(first).times(inverse)
                    },
                    inputs.length);
            for (int k = 0; k < 2; k++) {
                DualVector drilling =
                        unit.cross(forces[k]).times(unit.dot(moment)).times(0.5);
                forces[k] = director == null ? drilling.plus(-1, unit.times(tilting.dot(forces[k]))) : drilling;
            }
            if (director != null) {
                DualVector turned = inputs[2].plus(fibre);
                Dual shortness = turned.dot(turned).inverseRoot();
                forces[2] = unit.constant(moment).cross(turned).times(shortness.times(shortness));
            }
            return forces;
        });
    }

    /** The rotation about a heading in the parameter plane, against a direction of the ground that lies across it. */
    Gap against(Vector2dc heading, Vector3dc still, Ground ground) {
        return new Gap(
                frame(),
                ground.direction(still),
                inputs -> hinge(inputs, heading, still, inputs[inputs.length - 1].plus(still)));
    }

    /** The change of the angle between this fibre and another, about the curve that they share. */
    Gap against(Vector2dc heading, PointGaps other) {
        int own = frame().size();
        Vector3dc otherAtRest = other.fibre();
        return new Gap(
                Stream.concat(frame().stream(), other.frame().stream()).toList(),
                inputs -> hinge(inputs, heading, otherAtRest, other.fibre(inputs, own)));
    }

    /** It holds for a kink of any size and under any rigid rotation. */
    private Dual hinge(DualVector[] inputs, Vector2dc heading, Vector3dc otherAtRest, DualVector other) {
        double sineAtRest =
                new Vector3d(fibre()).cross(otherAtRest).dot(line(heading).normalize());
        double cosineAtRest = fibre().dot(otherAtRest);
        DualVector own = fibre(inputs, 0);
        Dual sine = own.cross(other).dot(tangent(inputs, 0, heading));
        Dual cosine = own.dot(other);
        return sine.times(cosineAtRest)
                .plus(-sineAtRest, cosine)
                .angle(cosine.times(cosineAtRest).plus(sineAtRest, sine));
    }

    /** How far the fibre leans along a line of the ground. */
    Gap lean(Vector2dc heading, Ground ground) {
        Vector3dc line = line(heading).normalize();
        return new Gap(
                frame(), ground.direction(line), inputs -> fibre(inputs, 0).dot(inputs[inputs.length - 1].plus(line)));
    }

    /** The same along a vector of the state. */
    Gap lean(Combination change, Vector3dc atRest) {
        return new Gap(
                Stream.concat(frame().stream(), Stream.of(change)).toList(),
                inputs -> fibre(inputs, 0).dot(inputs[inputs.length - 1].plus(atRest)));
    }

    /**
     * The sum of the shears along a joint, of the shells with directors that end there. It is the warping that they leave
     * open round the joint; closing it lets the twisting moment pass from one to the next.
     */
    static Gap shears(List<Lip> lips) {
        return new Gap(
                lips.stream().flatMap(lip -> lip.gaps.frame().stream()).toList(),
                inputs -> IntStream.range(0, lips.size())
                        .mapToObj(k -> {
                            Lip lip = lips.get(k);
                            return lip.gaps
                                    .fibre(inputs, 3 * k)
                                    .dot(lip.gaps.tangent(inputs, 3 * k, lip.heading))
                                    .times(lip.flank);
                        })
                        .reduce(Dual::plus)
                        .orElseThrow());
    }

    private DualVector normal(DualVector byU, DualVector byV) {
        return byU.plus(alongU).cross(byV.plus(alongV)).normalized();
    }
}
