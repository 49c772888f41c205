package org.knotwork.engine.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.knotwork.core.mesh.Ruler;
import org.knotwork.core.patch.Location;
import org.knotwork.core.patch.Patch;
import org.knotwork.engine.model.Assemblage;
import org.knotwork.engine.model.FaceShell;
import org.knotwork.nurbs.outline.Outline;
import org.knotwork.rods.Member;
import org.knotwork.shells.ShellSection;
import org.knotwork.shells.SplineShell;
import org.knotwork.shells.StrainGauge;
import org.knotwork.solvers.Workers;

/**
 * The elements of one mesh, in which the strains of any mesh of the same study are compared. Each face is a sheet of cells, and
 * then each wire is a sheet with one row. A cell has a square of points; those outside its face have no strain.
 */
final class Cells {
    private static final int STRAINS = ShellSection.COMPONENTS;

    final List<Sheet> sheets = new ArrayList<>();
    final int count;
    private final int side;
    private final Workers workers;
    private final boolean[] inside;

    /** The size of each cell, as the root of its area or as its length. */
    private final double[] sizes;

    /** Its cells are numbered from the first, with u running fastest. */
    record Sheet(double[] u, double[] v, int first) {
        int columns() {
            return u.length - 1;
        }

        int rows() {
            return v.length - 1;
        }

        /** The nearest to some parameters. */
        int cell(double atU, double atV) {
            return first + Ruler.step(u, atU) + columns() * Ruler.step(v, atV);
        }
    }

    /** Takes the number of points along each side of a cell. */
    Cells(StudyRun run, int side) {
        this.side = side;
        workers = run.workers();
        List<FaceShell> faces = run.model().shells().all();
        faces.forEach(face -> add(
                face.patch().surface().u().breaks(), face.patch().surface().v().breaks()));
        run.model()
                .rods()
                .wires()
                .forEach(wire -> add(run.model().rods().member(wire).breaks(), new double[] {0, 1}));
        count = end();
        sizes = new double[count];
        inside = new boolean[count * side * side];
        for (int i = 0; i < faces.size(); i++) {
            findInside(faces.get(i), sheets.get(i));
        }
    }

    private int end() {
        Sheet last = sheets.get(sheets.size() - 1);
        return last.first + last.columns() * last.rows();
    }

    private void add(double[] u, double[] v) {
        sheets.add(new Sheet(u, v, sheets.isEmpty() ? 0 : end()));
    }

    private double at(double[] breaks, int span, int point) {
        return breaks[span] + (breaks[span + 1] - breaks[span]) * (point + 0.5) / side;
    }

    private void findInside(FaceShell face, Sheet sheet) {
        Patch patch = face.patch();
        Optional<Outline> outline =
                patch.isTrimmed() ? Optional.of(new Outline(face.face().geometry())) : Optional.empty();
        for (int element = 0; element < patch.elements(); element++) {
            Location middle = patch.middle(element);
            int cell = sheet.cell(middle.u(), middle.v()) - sheet.first;
            for (int q = 0; q < side * side; q++) {
                inside[(sheet.first + cell) * side * side + q] = patch.isWhole(element)
                        || outline.orElseThrow()
                                .contains(
                                        at(sheet.u, cell % sheet.columns(), q / side),
                                        at(sheet.v, cell / sheet.columns(), q % side));
            }
        }
    }

    /** The strains at all points, scaled so that their squares sum to about twice the energy. */
    double[] read(Assemblage model, Snapshot snapshot) {
        double[] strains = new double[inside.length * STRAINS];
        List<FaceShell> faces = model.shells().all();
        for (int i = 0; i < faces.size(); i++) {
            Sheet sheet = sheets.get(i);
            SplineShell shell = faces.get(i).shell();
            workers.forRanges(sheet.columns() * sheet.rows(), (from, to) -> {
                StrainGauge gauge = new StrainGauge(shell, snapshot.state(), snapshot.isLinear());
                for (int cell = from; cell < to; cell++) {
                    read(gauge, shell.patch(), sheet, cell, strains);
                }
            });
        }
        for (int i = faces.size(); i < sheets.size(); i++) {
            workers.checkpoint();
            Member member = model.rods().member(model.rods().wires().get(i - faces.size()));
            read(member, snapshot.of(member), sheets.get(i), strains);
        }
        return strains;
    }

    private void read(StrainGauge gauge, Patch patch, Sheet sheet, int cell, double[] strains) {
        int column = cell % sheet.columns();
        int row = cell / sheet.columns();
        double span = (sheet.u[column + 1] - sheet.u[column]) * (sheet.v[row + 1] - sheet.v[row]);
        for (int q = 0, point = (sheet.first + cell) * side * side; q < side * side; q++, point++) {
            if (inside[point]) {
                sizes[sheet.first + cell] = Math.sqrt(span
                        * gauge.read(
                                patch.at(at(sheet.u, column, q / side), at(sheet.v, row, q % side)),
                                strains,
                                point * STRAINS));
                for (int k = point * STRAINS; k < (point + 1) * STRAINS; k++) {
                    // Parameter lines that run together have no strain.
                    strains[k] = Double.isFinite(strains[k]) ? strains[k] * sizes[sheet.first + cell] / side : 0;
                }
            }
        }
    }

    private void read(Member member, Member.Forces forces, Sheet sheet, double[] strains) {
        for (int cell = 0; cell < sheet.columns(); cell++) {
            sizes[sheet.first + cell] = sheet.u[cell + 1] - sheet.u[cell];
            for (int q = 0; q < side; q++) {
                double distance = at(sheet.u, cell, q);
                double[] found = forces.at(member.station(member.element(distance), distance));
                for (int k = 0; k < STRAINS; k++) {
                    double stiffness = member.section().against(k);
                    strains[((sheet.first + cell) * side + q) * side * STRAINS + k] =
                            stiffness > 0 ? found[k] * Math.sqrt(sizes[sheet.first + cell] / side / stiffness) : 0;
                }
            }
        }
    }

    /** Known once strains have been read. */
    double size(int cell) {
        return sizes[cell];
    }

    /** The root of each cell's sum of squares. */
    double[] norms(double[] strains) {
        int length = side * side * STRAINS;
        double[] norms = new double[count];
        for (int i = 0; i < strains.length; i++) {
            norms[i / length] += strains[i] * strains[i];
        }
        Arrays.setAll(norms, cell -> Math.sqrt(norms[cell]));
        return norms;
    }

    /** For each cell, the share of an error that changes along u and not along v: that of elements too long in u. */
    double[] alongU(double[] errors) {
        double[] shares = new double[count];
        Arrays.setAll(shares, cell -> {
            double[] sums = new double[2];
            for (int q = 0, point = cell * side * side; q < side * side; q++, point++) {
                sums[0] += q >= side ? step(errors, point, point - side) : 0;
                sums[1] += q % side > 0 ? step(errors, point, point - 1) : 0;
            }
            return sums[0] + sums[1] > 0 ? sums[0] / (sums[0] + sums[1]) : 0.5;
        });
        return shares;
    }

    private double step(double[] errors, int point, int other) {
        double sum = 0;
        for (int k = 0; inside[point] && inside[other] && k < STRAINS; k++) {
            double step = errors[point * STRAINS + k] - errors[other * STRAINS + k];
            sum += step * step;
        }
        return sum;
    }
}
