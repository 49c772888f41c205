package org.knotwork.engine.run;

import java.util.Optional;
import org.knotwork.api.Estimate;
import org.knotwork.api.Expectation;
import org.knotwork.api.Probe;
import org.knotwork.engine.study.ProbeRequest;
import org.knotwork.engine.study.UnitSystem;

/** A probe with its value. */
public record Reading(
        String name, String quantity, double value, String unit, Optional<Expectation> expectation, Estimate estimate)
        implements Probe {
    Reading(ProbeRequest request, double value, UnitSystem units, Estimate estimate) {
        this(
                request.name(),
                request.quantity().keyword(),
                value,
                units.name(request.quantity().dimension()),
                request.expectation(),
                estimate);
    }
}
