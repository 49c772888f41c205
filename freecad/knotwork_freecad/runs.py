"""One run of an analysis: read on FreeCAD's thread, solved on any, and stored on FreeCAD's again."""
from __future__ import annotations

import contextlib
import os
import re
import shutil
import tempfile
from typing import Any

from . import results, study
from .client import CANCELLED, ENGINE, Failure
from .picks import Finder

FIELDS = "u ux uy uz vonMises tsaiWu axialForce torque momentY momentZ error".split()
# About the most numbers that a document keeps of one result, unless its main state alone has more.
MOST = 3_000_000


class Run:
    """With a folder, it also leaves there the geometry, the study and the files of the result."""

    def __init__(self, analysis: Any, folder: str = "", cross_check: bool = False) -> None:
        analysis.Document.recompute()
        self.analysis = analysis
        self.folder = folder
        self.progress = ("start", 0.0)
        self._scratch = tempfile.TemporaryDirectory(prefix="knotwork-")
        self._study = study.Study(analysis, self._scratch.name)
        self._settings = {"crossCheck": "true"} if cross_check else {}
        self._inputs = study.inputs(analysis)
        self._cancelled = False
        self._finder: Finder | None = None
        self._summary: dict[str, Any] = {}
        self._data: dict[str, Any] = {}
        ENGINE.start()

    def cancel(self) -> None:
        self._cancelled = True
        ENGINE.cancel()

    def _hear(self, phase: str, fraction: float) -> None:
        self.progress = (phase, fraction)
        if self._cancelled:
            ENGINE.cancel()

    def _call(self, method: str, **params: Any) -> Any:
        if self._cancelled:
            raise Failure("The run was cancelled.", CANCELLED)
        return ENGINE.call(method, self._hear, **params)

    def solve(self) -> None:
        """Touches nothing of the document."""
        with self._scratch as scratch, contextlib.ExitStack() as handles:
            try:
                opened = self._call("open", file=os.path.join(scratch, study.GEOMETRY))
                handles.callback(release, opened["model"])
                self._finder = Finder(opened)
                self._study.select(self._finder)
                asked = {
                    "file": os.path.join(self.folder or scratch, "study.yaml"),
                    "study": self._study.values,
                    "settings": {**self._study.settings, **self._settings},
                }
                solved = self._call("run", model=opened["model"], **asked)
                handles.callback(release, solved["result"])
                self._fetch(solved)
                if self.folder:
                    self._export(scratch, asked, solved["result"])
            except Failure as failure:
                raise self._explained(failure) from failure

    def _export(self, scratch: str, asked: dict[str, Any], result: int) -> None:
        self._call("write", result=result, out=os.path.join(self.folder, "study-results"))
        whole = os.path.join(self.folder, study.GEOMETRY)
        try:
            os.replace(shutil.copy(os.path.join(scratch, study.GEOMETRY), whole + ".part"), whole)
        except OSError as error:
            raise Failure(f"{whole} cannot be written: {error}. Choose another folder.") from error
        self._call("save", out=asked["file"], **asked)

    def _fetch(self, solved: dict[str, Any]) -> None:
        """The main state, and as many others as fit: the next modes and cases, or steps that are spread evenly."""
        self._summary = {**solved["summary"], "probeUnits": solved["probeUnits"]}
        self._summary["warnings"] = [
            self._in_own_words(re.sub(r"^.*?(study\.yaml(:\d+)?|model\.step): ", "", warning))
            for warning in self._summary["warnings"]
        ]
        main = solved["mainState"]
        fields = [field for field in FIELDS if field in solved["fields"]]
        first = self._call("drawing", result=solved["result"])
        room = max(1, MOST // (len(first["displacements"]) // 3 * (3 + len(fields))))
        numbers = (
            sorted(range(main, -1, -(1 + main // room)))
            if solved["curve"]
            else list(range(main, len(solved["states"])))[:room]
        )
        self._data = {"drawing": first["drawing"], "main": numbers.index(main), "states": []}
        for number in numbers:
            self.progress = ("output", numbers.index(number) / len(numbers))
            shape = first if number == main else self._call("drawing", result=solved["result"], state=number)
            contours = {
                field: self._call("contour", result=solved["result"], state=number, field=field) for field in fields
            }
            self._data["states"].append(
                {
                    **solved["states"][number],
                    "displacements": shape["displacements"],
                    "magnification": shape["magnification"],
                    "contours": {field: {**contour, "values": []} for field, contour in contours.items()},
                }
            )

    def _in_own_words(self, message: str) -> str:
        """The engine's ids mean nothing in FreeCAD, so the parts' names follow them."""
        found = self._finder.found if self._finder else {}

        def named(match: re.Match[str]) -> str:
            parts = [found.get((match[1], int(number))) for number in re.findall(r"\d+", match[2])]
            return match[0] + "".join(f" ({part.words})" for part in parts if part)

        return re.sub(r"\b(face|edge|curve)s? (\d+(?:(?:,| and| or) \d+)*)", named, message)

    def _explained(self, failure: Failure) -> Failure:
        entry, words = self._study.locate(failure.data.get("key", ""), str(failure))
        explained = Failure(self._in_own_words(words), failure.code)
        explained.entry = entry
        found = self._finder.found if self._finder else {}
        named = [found.get((entity["kind"], entity["id"])) for entity in failure.data.get("entities", [])]
        explained.picks = failure.picks + [part.place for part in named if part]
        return explained

    def store(self) -> Any:
        """Returns the result. It is stale at once if the document has changed in the meantime."""
        document = self.analysis.Document
        document.openTransaction("Knotwork result")
        result = results.store(self.analysis, self._inputs, self._summary, self._data)
        document.recompute()
        document.commitTransaction()
        return result


def release(handle: int) -> None:
    """An engine that has died holds nothing."""
    with contextlib.suppress(Failure):
        ENGINE.call("release", handle=handle)


def run(analysis: Any, folder: str = "") -> Any:
    """For scripts: solves, waits, and returns the result. Raises a Failure."""
    work = Run(analysis, folder)
    work.solve()
    return work.store()
