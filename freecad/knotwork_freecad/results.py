"""The answer, as the document keeps it."""
from __future__ import annotations

import gzip
import json
import math
import os
import tempfile
from typing import Any

from . import objects, study
from .client import Failure


def of(analysis: Any) -> Any:
    """None before the first run."""
    return next(iter(objects.members(analysis, "Result")), None)


def store(analysis: Any, inputs: dict[str, Any], summary: dict[str, Any], data: dict[str, Any]) -> Any:
    result = of(analysis) or objects.add(analysis, objects.Result)
    field = result.Field
    # FreeCAD takes the file over.
    handle, path = tempfile.mkstemp(".json.gz", "knotwork-", analysis.Document.TransientDir)
    with os.fdopen(handle, "wb") as file:
        file.write(gzip.compress(json.dumps(data).encode(), 3))
    result.Summary = ""
    result.Data = path
    result.Inputs = json.dumps(inputs)
    main = data["states"][data["main"]]
    result.Shown = [state["name"] for state in data["states"]]
    result.Shown = main["name"]
    result.Field = list(main["contours"])
    result.Field = field if field in main["contours"] else "u"
    result.Magnification = float(f"{main['magnification']:.3g}")
    result.Summary = json.dumps(summary)
    mark(analysis)
    return result


def data(result: Any) -> dict[str, Any]:
    with gzip.open(result.Data) as file:
        return dict(json.load(file))


def _is_current(analysis: Any, then: dict[str, Any]) -> bool:
    try:
        now = study.inputs(analysis)
    except Failure:
        return False
    size = max((abs(x) for x in then["measures"]), default=0.0)
    return (
        now["settings"] == then["settings"]
        and len(now["measures"]) == len(then["measures"])
        and all(math.isclose(a, b, abs_tol=1e-9 * size) for a, b in zip(now["measures"], then["measures"]))
    )


def mark(analysis: Any) -> None:
    """Says on the result whether it still belongs to the shapes and the settings."""
    result = of(analysis)
    if result and result.Inputs:
        stale = not _is_current(analysis, json.loads(result.Inputs))
        if stale != result.Stale:
            result.Stale = stale
            result.Label = result.Label.replace(" (stale)", "") + (" (stale)" if stale else "")
            result.purgeTouched()


def lines(result: Any) -> list[str]:
    """Its figures and warnings, for a person."""
    summary = json.loads(result.Summary)

    def vector(key: str) -> str:
        size = max(abs(x) for x in summary["load"] + summary["reaction"])
        return "[" + ", ".join(f"{x if abs(x) > 1e-8 * size else 0:.6g}" for x in summary[key]) + "] N"

    static = (
        []
        if summary["frequencies"]
        else [
            f"Largest displacement: {summary['largestDisplacement']:.6g} mm",
            "Loads: " + vector("load"),
            "Reactions: " + vector("reaction"),
        ]
    )
    return [
        *(["STALE: the model has changed since this run."] if result.Stale else []),
        *(f"Warning: {warning}" for warning in summary["warnings"]),
        *(f"{name}: {value:.6g} {summary['probeUnits'][name]}" for name, value in summary["probes"].items()),
        *(f"Mode {i + 1}: {value:.6g} Hz" for i, value in enumerate(summary["frequencies"])),
        *(f"Buckling factor {i + 1}: {value:.6g}" for i, value in enumerate(summary["bucklingFactors"])),
        *static,
        f"{summary['unknowns']} unknowns; {summary['mesh']}",
    ]
