package org.knotwork.shells;

import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.knotwork.core.patch.JetForces;
import org.knotwork.core.patch.Shape;
import org.knotwork.core.term.Contribution;
import org.knotwork.core.term.Term;
import org.knotwork.core.term.Term.Request;

/** One Kirchhoff-Love element: each point gives forces on the displacement's derivatives, and a stiffness between them. */
final class KirchhoffLoveIntegrator implements Term.Integrator {
    private final Survey.Walk walk;
    private final ShellSection section;
    private final KirchhoffLovePoint point;
    private final PointStresses stresses;
    private final JetForces forces;
    private @Nullable KirchhoffLoveStiffness stiffness;

    KirchhoffLoveIntegrator(KirchhoffLoveTerm term) {
        section = term.section();
        walk = term.survey().new Walk();
        point = new KirchhoffLovePoint(walk.cursor.shape(), section, term.limit());
        stresses = new PointStresses(
                point, section, term.heating(), 3 * term.quadrature().patch().functionsPerElement(), this::resultants);
        forces = new JetForces(point.shape, 1);
    }

    @Override
    public void integrate(int element, double[] state, Request request, Contribution out) {
        if (stiffness == null && request.hasMatrix()) {
            stiffness = new KirchhoffLoveStiffness(point, section);
        }
        KirchhoffLoveStiffness sum = request.hasMatrix() ? stiffness : null;
        int points = walk.enter(element, point);
        stresses.enter(state, request, out);
        for (int q = 0; q < points; q++) {
            double weight = walk.moveTo(q, point);
            boolean stressed = stresses.compute(weight, out);
            point.differentiate();
            if (stressed) {
                addForces(stresses.balancing);
            }
            if (sum != null && (stressed || request == Request.TANGENT)) {
                double area = weight * point.axes.area;
                double stiffer = request == Request.TANGENT ? out.conditions().stiffening() * area : 0;
                sum.add(stiffer, stiffer * point.bendingShare(area), stresses.stiffening);
            }
        }
        forces.flush(out.residual());
        if (sum != null) {
            sum.tangent.flush(out);
        }
    }

    private void resultants(double area, double[] resultants) {
        section.resultants(area, area * point.bendingShare(area), point.strains, resultants, 1);
    }

    private void addForces(double[] resultants) {
        Vector3d a1 = point.tangents[0];
        Vector3d a2 = point.tangents[1];
        Vector3d n = point.normal;
        for (int d = 1; d < Shape.DERIVATIVES; d++) {
            double pull1 = resultants[0] * point.slopes[0][d] + resultants[2] * point.slopes[1][d];
            double pull2 = resultants[2] * point.slopes[0][d] + resultants[1] * point.slopes[1][d];
            double moment = point.moment(resultants, d);
            forces.add(
                    0,
                    d,
                    pull1 * a1.x + pull2 * a2.x - moment * n.x,
                    pull1 * a1.y + pull2 * a2.y - moment * n.y,
                    pull1 * a1.z + pull2 * a2.z - moment * n.z);
        }
        forces.endPoint();
    }
}
