package org.knotwork.engine.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.knotwork.api.Convergence;
import org.knotwork.api.CrossCheck;
import org.knotwork.api.Estimate;
import org.knotwork.api.Probe;
import org.knotwork.engine.study.ProbeRequest;

/**
 * The estimates of a run's answer.
 *
 * @param figures those of the main result that are no probes
 * @param stand a coarser mesh with nearly the same answer, on which costly checks can be made in less time
 */
record Errors(
        Map<Figure.Key, Estimate> estimates,
        List<Probe> figures,
        Convergence convergence,
        Optional<Solved> stand,
        Optional<CrossCheck> crossCheck) {
    static final Errors NONE = new Errors(Map.of(), List.of(), Convergence.NONE, Optional.empty(), Optional.empty());

    Errors with(Optional<CrossCheck> check) {
        return new Errors(estimates, figures, convergence, stand, check);
    }

    Estimate of(ProbeRequest probe, String loadCase) {
        return estimates.getOrDefault(new Figure.Key(true, loadCase, probe.name()), Estimate.NONE);
    }
}
