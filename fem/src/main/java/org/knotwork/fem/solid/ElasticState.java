package org.knotwork.fem.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.knotwork.core.analysis.Phases;
import org.knotwork.core.analysis.UnsolvableException;
import org.knotwork.core.term.Term;
import org.knotwork.solvers.Workers;
import org.knotwork.solvers.eigen.Eigenpairs;
import org.knotwork.solvers.path.Sums;

/** The answer of a method that solves an {@link Elasticity}. A mode has no load, and lists no reactions. */
public record ElasticState(
        Deformation deformation, Extras more, double strainEnergy, Resultant load, List<Resultant> reactions)
        implements SolidState {
    /** What a method tells of a deformation beside its stress. */
    @FunctionalInterface
    public interface Extras {
        Map<String, Double> at(Deformation deformation, int cell, double[] at);
    }

    /** The lowest modes, each with its largest unknown positive. Throws {@link UnsolvableException}. */
    public static List<LinearSolid.Mode> modes(
            Elasticity form, Term mass, Holds holds, Extras more, int count, Workers workers, Phases phases) {
        if (IntStream.range(0, form.space().mesh().cells())
                .allMatch(cell -> form.problem().material(cell).density() == 0)) {
            throw new UnsolvableException("the model has no mass, so it cannot vibrate. Give its material a density.");
        }
        Eigenpairs pairs =
                CellSystem.modes(form.space().numbering(), form.stiffness(), mass, holds, count, workers, phases);
        List<LinearSolid.Mode> modes = new ArrayList<>();
        for (int k = 0; k < pairs.values().length; k++) {
            double square = Math.max(0, pairs.values()[k]);
            double[] shape = pairs.vectors()[k];
            double largest = Arrays.stream(shape).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
            Deformation deformation = new Deformation(form, Sums.times(Math.signum(largest), shape), new double[0]);
            modes.add(new LinearSolid.Mode(
                    Math.sqrt(square) / (2 * Math.PI),
                    new ElasticState(deformation, more, square / 2, Resultant.NONE, List.of())));
        }
        return modes;
    }

    @Override
    public Vector3d displacement(int cell, double[] at) {
        return deformation.displacement(cell, at);
    }

    @Override
    public Matrix3d stress(int cell, double[] at) {
        return deformation.stress(cell, at);
    }

    @Override
    public Map<String, Double> extras(int cell, double[] at) {
        return more.at(deformation, cell, at);
    }
}
