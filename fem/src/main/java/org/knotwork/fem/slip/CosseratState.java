package org.knotwork.fem.slip;

import static org.knotwork.fem.slip.CosseratLaw.TURN;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.knotwork.fem.cells.CellRule;
import org.knotwork.fem.cells.CellShape;
import org.knotwork.fem.solid.FiniteStrain;
import org.knotwork.fem.solid.Places;
import org.knotwork.fem.solid.Resultant;
import org.knotwork.fem.solid.SolidState;
import org.knotwork.solvers.path.Sums;

/**
 * A converged step. The couples that prescribe micro-rotations count to the support that holds the same place, and where there
 * is none to the load, so that the moments balance.
 */
final class CosseratState implements SolidState {
    /** A search that has failed with a volume below this share of that at rest was stopped by it. */
    private static final double CRUSHED = 1e-2;

    private final CosseratModel model;
    private final double[] state;
    private final double[] kappa;
    private final List<Resultant> reactions = new ArrayList<>();
    private final Resultant load;
    private double stored;
    private double penalty;

    /** The state and the whole gradient of its energy are turned. */
    CosseratState(CosseratModel model, double[] turned, double[] gradient, double[] factors, double[] kappa) {
        this.model = model;
        this.kappa = kappa;
        state = model.prescribed.holds.unturned(turned);
        double[] unbalanced = model.prescribed.holds.unturned(gradient);
        reactions.addAll(
                model.prescribed.holds.reactions(model.problem.supports().size(), unbalanced, state));
        double[] applied = new double[state.length];
        model.loads.add(state, factors, applied);
        applied = Sums.times(-1, applied);
        Rotation rotation = new Rotation(model.options.variant());
        Resultant.Sum forces = new Resultant.Sum();
        Vector3d couples = new Vector3d();
        for (int point = 0; point < model.body.points(); point++) {
            int at = model.width * point;
            forces.add(vector(state, at, 1).add(model.body.control(point)), vector(applied, at, 1));
            rotation.set(state, at + TURN, 1);
            couples.add(rotation.couple(applied, at + TURN));
            if (model.prescribed.fixed[at + TURN]) {
                Vector3d couple = rotation.couple(unbalanced, at + TURN);
                int support = model.prescribed.supportOf(point);
                if (support < 0) {
                    couples.add(couple);
                } else {
                    reactions.set(support, plus(reactions.get(support), couple));
                }
            }
        }
        load = plus(forces.build(), couples);
        sumEnergies();
    }

    private static Resultant plus(Resultant sum, Vector3dc couple) {
        return new Resultant(sum.force(), sum.moment().add(couple, new Vector3d()), sum.size());
    }

    private static Vector3d vector(double[] array, int first, int stride) {
        return new Vector3d(array[first], array[first + stride], array[first + 2 * stride]);
    }

    private void sumEnergies() {
        CosseratLaw law = model.law();
        for (int cell = 0; cell < model.quadrature.cells(); cell++) {
            double[] local = local(model, state, cell, law);
            for (int i = 0; i < model.quadrature.size(); i++) {
                double weight = model.quadrature.weight(cell, i);
                stored += weight * law.at(model.quadrature.functions(cell, i), local);
                penalty += weight * model.penalty * law.rotation.excess() * law.rotation.excess();
            }
        }
    }

    /** A cell's unknowns; the law takes its material. */
    private static double[] local(CosseratModel model, double[] state, int cell, CosseratLaw law) {
        int[] points = model.quadrature.points(cell);
        double[] local = new double[model.width * points.length];
        model.prescribed.unknowns.gather(points, state, local);
        law.use(model.problem.material(cell));
        return local;
    }

    /** Why a step between two turned states cannot be accepted, if it cannot. */
    static Optional<String> fault(CosseratModel model, double[] from, double[] to) {
        return fault(model, from, to, 0);
    }

    /** The same for a state at which a search has failed. */
    static Optional<String> crushed(CosseratModel model, double[] turned) {
        return fault(model, turned, turned, CRUSHED);
    }

    private static Optional<String> fault(CosseratModel model, double[] from, double[] to, double least) {
        double[] start = model.prescribed.holds.unturned(from);
        double[] state = model.prescribed.holds.unturned(to);
        double[] first = new double[9];
        double[] last = new double[9];
        CosseratLaw law = model.law();
        CellRule rule = model.body.rule();
        for (int cell = 0; cell < model.quadrature.cells(); cell++) {
            double[] before = local(model, start, cell, law);
            double[] local = local(model, state, cell, law);
            for (int i = -8; i < rule.size(); i++) {
                double[] at = i < 0 ? CellShape.HEXAHEDRON.corner(i + 8) : rule.point(i);
                double[] functions = i < 0 ? model.body.at(cell, at).functions() : model.quadrature.functions(cell, i);
                law.at(functions, before);
                law.deformation.get(first);
                law.at(functions, local);
                if (!(law.deformation.determinant() > least
                        && FiniteStrain.staysUpright(first, law.deformation.get(last)))) {
                    return Optional.of("the body turns inside out near " + Places.text(model.body.position(cell, at))
                            + ". Lower the load, or spread it or the support over more of the body.");
                }
                if (law.rotation.isDegenerate()) {
                    return Optional.of("the micro-rotation near " + Places.text(model.body.position(cell, at))
                            + " nears a quarter turn about y, where Euler angles fail. Use quaternions.");
                }
            }
        }
        return Optional.empty();
    }

    private CosseratLaw law(int cell, double[] functions) {
        CosseratLaw law = model.law();
        law.at(functions, local(model, state, cell, law));
        return law;
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return vector(law(cell, model.body.at(cell, at).functions()).fields, 0, 4);
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        return law(cell, model.body.at(cell, at).functions()).cauchy();
    }

    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        double[] functions = model.body.at(cell, at).functions();
        CosseratLaw law = law(cell, functions);
        int[] points = model.quadrature.points(cell);
        double hardening = 0;
        for (int a = 0; a < points.length; a++) {
            hardening += functions[4 * a] * kappa[points[a]];
        }
        Vector3d rotation = law.rotation.vector();
        Map<String, Double> extras = new LinkedHashMap<>();
        extras.put("slip", law.slip());
        extras.put("hardening", hardening);
        extras.put("microRotation", rotation.length());
        extras.put("microRotationX", rotation.x);
        extras.put("microRotationY", rotation.y);
        extras.put("microRotationZ", rotation.z);
        return extras;
    }

    /** That of stretch and curvature. */
    @Override
    public double strainEnergy() {
        return stored;
    }

    double penalty() {
        return penalty;
    }

    @Override
    public Resultant load() {
        return load;
    }

    @Override
    public List<Resultant> reactions() {
        return List.copyOf(reactions);
    }
}
