"""The answer, as the document keeps it."""
from __future__ import annotations

import gzip
import itertools
import json
import math
import os
import tempfile
from typing import Any, Iterable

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


def _with_error(value: float, error: float | None) -> str:
    return f"{value:.6g}" + ("" if error is None else f" \u00b1 {error:.2g}")


def lines(result: Any) -> list[str]:
    """Its figures and warnings, for a person. The result of an older document has no errors."""
    summary = json.loads(result.Summary)

    def vector(key: str) -> str:
        size = max(abs(x) for x in summary["load"] + summary["reaction"])
        return "[" + ", ".join(f"{x if abs(x) > 1e-8 * size else 0:.6g}" for x in summary[key]) + "] N"

    def probe(name: str) -> str:
        value = _with_error(summary["probes"][name], summary["errors"].get(name))
        singular = ", does not converge here" if name in summary.get("singular", {}) else ""
        return f"{name}: {value} {summary['probeUnits'][name]}{singular}"

    def figure(key: str) -> str:
        return _with_error(summary[key], summary.get(key + "Error"))

    def modes(values: str, errors: str) -> Iterable[tuple[int, str]]:
        pairs = itertools.zip_longest(summary[values], summary.get(errors, []))
        return enumerate(itertools.starmap(_with_error, pairs), 1)

    static = (
        []
        if summary["frequencies"]
        else [
            f"Largest displacement: {figure('largestDisplacement')} mm",
            f"Strain energy: {figure('strainEnergy')} N*mm",
            "Loads: " + vector("load"),
            "Reactions: " + vector("reaction"),
        ]
    )
    check = summary.get("crossCheck", {"pairs": []})
    reached = summary.get("accuracy", {}).get("reached")
    return [
        *(["STALE: the model has changed since this run."] if result.Stale else []),
        *(f"Warning: {warning}" for warning in summary["warnings"]),
        *map(probe, summary["probes"]),
        *(f"Mode {i}: {words} Hz" for i, words in modes("frequencies", "frequencyErrors")),
        *(f"Buckling factor {i}: {words}" for i, words in modes("bucklingFactors", "bucklingFactorErrors")),
        *static,
        *(
            f"{pair['name']} by {check['method']}: {_with_error(pair['other'], pair['error'])} {pair['unit']}, "
            + pair["words"]
            for pair in check["pairs"]
        ),
        *([] if reached is None else [f"Estimated accuracy: {100 * reached:.2g}%"]),
        f"{summary['unknowns']} unknowns; {summary['mesh']}",
    ]
