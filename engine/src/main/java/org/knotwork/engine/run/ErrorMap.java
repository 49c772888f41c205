package org.knotwork.engine.run;

import java.util.List;
import org.knotwork.core.patch.Location;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.FaceShell;

/** Where a run's error sits: how far the stresses of two meshes differ, in percent of the mean stress of all faces or of all rods. */
final class ErrorMap {
    static final String FIELD = "error";

    private final List<Cells.Sheet> sheets;
    private final int faces;
    private final double[] values;

    /** Takes figures with one for each state that counts. The worst of those shows. */
    ErrorMap(ErrorSources sources, List<Figure> figures, Assemblage model) {
        sheets = sources.cells.sheets;
        faces = model.shells().all().size();
        values = new double[sources.cells.count];
        double area = model.shells().all().stream().mapToDouble(FaceShell::area).sum();
        double length = model.rods().wires().stream()
                .mapToDouble(wire -> model.rods().member(wire).line().length())
                .sum();
        int onFaces = faces < sheets.size() ? sheets.get(faces).first() : values.length;
        for (Figure figure : figures) {
            double[] errors = sources.strainErrors(figure);
            for (int cell = 0; cell < values.length; cell++) {
                double size = sources.cells.size(cell);
                values[cell] = errors[cell] > 0
                        ? Math.max(
                                values[cell],
                                100
                                        * errors[cell]
                                        * (cell < onFaces ? Math.sqrt(area) / size : Math.sqrt(length / size)))
                        : values[cell];
            }
        }
    }

    /** Faces and wires are counted in the model's order. */
    double onFace(int face, Location at) {
        return values[sheets.get(face).cell(at.u(), at.v())];
    }

    double onWire(int wire, double distance) {
        return values[sheets.get(faces + wire).cell(distance, 0)];
    }
}
