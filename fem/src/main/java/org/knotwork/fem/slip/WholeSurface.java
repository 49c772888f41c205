package org.knotwork.fem.slip;

import java.util.Optional;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.knotwork.nurbs.NurbsCurve;
import org.knotwork.nurbs.NurbsSurface;
import org.knotwork.nurbs.build.BuildException;
import org.knotwork.nurbs.build.Curves;
import org.knotwork.nurbs.face.TrimmedFace;
import org.knotwork.nurbs.shape.Coons;

/** A face as the whole of one surface. */
final class WholeSurface {
    /** Geometry may move by this share of the face's size. */
    private static final double NEAR = 1e-7;

    private WholeSurface() {}

    static Optional<NurbsSurface> of(TrimmedFace face) {
        NurbsSurface surface = face.surface();
        if (!face.isTrimmed()) {
            return Optional.of(surface);
        }
        if (face.loops().size() != 1 || face.trims().size() != 4) {
            return Optional.empty();
        }
        double[] inU = surface.u().greville();
        double[] inV = surface.v().greville();
        double middleU = surface.u().start() + surface.u().length() / 2;
        double middleV = surface.v().start() + surface.v().length() / 2;
        Vector3d[][] at = surface.derivatives(middleU, middleV, 1);
        Vector3d normal = at[1][0].cross(at[0][1], new Vector3d()).normalize();
        Matrix4d tangent = new Matrix4d(new Matrix3d(at[1][0], at[0][1], normal))
                .setTranslation(at[0][0])
                .translate(-middleU, -middleV, 0);
        double near = NEAR * surface.controlBox().diagonal();
        boolean affine = !surface.isRational();
        for (int j = 0; j < inV.length; j++) {
            for (int i = 0; i < inU.length; i++) {
                Vector3d off =
                        surface.controlPoint(i, j).sub(tangent.transformPosition(new Vector3d(inU[i], inV[j], 0)));
                if (!(Math.abs(off.dot(normal)) <= near)) {
                    return Optional.empty();
                }
                affine &= off.length() <= near;
            }
        }
        boolean exact = affine;
        try {
            return Optional.of(Coons.patch(face.trims().stream()
                    .map(trim -> exact ? trim.curve().transformed(tangent) : fitted(surface, trim.curve(), near))
                    .toList()));
        } catch (BuildException rough) {
            return Optional.empty();
        }
    }

    private static NurbsCurve fitted(NurbsSurface surface, NurbsCurve trim, double near) {
        return Curves.fitted(
                t -> {
                    Vector3d at = trim.point(t);
                    return surface.point(at.x, at.y);
                },
                trim.knots().breaks(),
                near);
    }
}
