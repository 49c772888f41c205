"""The task panels: one for an entry, and one that runs an analysis and shows its result."""
from __future__ import annotations

import concurrent.futures
import os
from typing import Any

import FreeCADGui
from PySide import QtCore, QtGui

from . import objects, results, runs
from .client import CANCELLED, Failure
from .forms import Form, plain

RED = "#d1242f"


def selection() -> list[tuple[Any, str]]:
    """The shapes and the parts of shapes that are selected."""
    return [
        (picked.Object, part)
        for picked in FreeCADGui.Selection.getSelectionEx()
        if hasattr(picked.Object, "Shape") and not objects.kind(picked.Object)
        for part in picked.SubElementNames or [""]
    ]


def show(item: Any, failure: Failure | None = None) -> Any:
    """Returns the panel; None while another task is open."""
    if FreeCADGui.Control.activeDialog():
        return None
    whole = objects.kind(item) in ("Analysis", "Result")
    panel = AnalysisPanel(objects.owner(item)) if whole else EntryPanel(item, failure)
    FreeCADGui.Control.showDialog(panel)
    return panel


def button(text: str, action: Any) -> Any:
    made = QtGui.QPushButton(text)
    made.setObjectName(text)
    made.clicked.connect(lambda: action())
    return made


class Panel:
    """A change takes effect at once, and FreeCAD's Undo takes it back."""

    def __init__(self, item: Any) -> None:
        self.item = item
        self.form = QtGui.QWidget()
        self.form.setWindowTitle("Knotwork " + objects.kind(item).lower())
        self.layout = QtGui.QVBoxLayout(self.form)
        self.settings = Form(item, self.refresh)
        self.error = plain(colour=RED)

    def refresh(self) -> None:
        self.error.setVisible(bool(self.error.text()))

    def fail(self, failure: Failure) -> None:
        """Shows the message beside its field if that is here, and selects the parts that it names."""
        if failure.entry[0] == self.item.Name and failure.entry[1] in self.settings.rows:
            self.settings.mark(failure.entry[1], str(failure))
        else:
            self.error.setText(str(failure))
        FreeCADGui.Selection.clearSelection()
        for name, part in failure.picks:
            FreeCADGui.Selection.addSelection(self.item.Document.Name, name, part)
        self.refresh()

    def getStandardButtons(self) -> Any:
        close = QtGui.QDialogButtonBox.Close
        return int(getattr(close, "value", close))

    def reject(self) -> bool:
        try:
            self.settings.commit()
        except ReferenceError:
            # Its document has been closed.
            pass
        FreeCADGui.Control.closeDialog()
        return True


class EntryPanel(Panel):
    def __init__(self, item: Any, failure: Failure | None) -> None:
        super().__init__(item)
        self.parts = plain()
        for widget in (self.parts, button("Use the selection", self.aim), self.settings, self.error):
            self.layout.addWidget(widget)
        analysis = objects.owner(item)
        if analysis and results.of(analysis):
            results.of(analysis).ViewObject.Visibility = False
        self.refresh()
        if failure:
            self.fail(failure)

    def refresh(self) -> None:
        super().refresh()
        self.parts.setText(
            "\n".join(
                f"{source.Label}: {', '.join(filter(None, parts)) or 'all of it'}"
                for source, parts in self.item.References
            )
            or "Nothing is selected yet."
        )

    def aim(self) -> None:
        self.error.setText("" if selection() else "Select in the view first.")
        if selection():
            self.item.Document.openTransaction("Knotwork selection")
            self.item.References = selection()
            self.item.Document.recompute()
            self.item.Document.commitTransaction()
        self.refresh()


class AnalysisPanel(Panel):
    def __init__(self, analysis: Any) -> None:
        super().__init__(analysis)
        self.work: tuple[runs.Run, concurrent.futures.Future[None]] | None = None
        self.buttons = [
            button("Run", self.run),
            button("Cross-check", lambda: self.run(cross_check=True)),
            button("Run and export...", self.export),
            button("Cancel", self.cancel),
        ]
        self.progress = QtGui.QProgressBar()
        self.figures = QtGui.QPlainTextEdit()
        self.figures.setReadOnly(True)
        self.display: Form | None = None
        self.timer = QtCore.QTimer(self.form)
        self.timer.timeout.connect(self.poll)
        row = QtGui.QGridLayout()
        for one, place in zip(self.buttons, ((0, 0), (1, 0), (1, 1), (0, 1))):
            row.addWidget(one, *place)
        self.layout.addWidget(self.settings)
        self.layout.addLayout(row)
        for widget in (self.progress, self.error, self.figures):
            self.layout.addWidget(widget)
        results.mark(analysis)
        self.refresh()

    def refresh(self) -> None:
        super().refresh()
        result = results.of(self.item)
        for one in self.buttons:
            one.setEnabled((one.text() == "Cancel") == bool(self.work))
        self.progress.setVisible(bool(self.work))
        self.figures.setPlainText("\n".join(results.lines(result)) if result else "Not run yet.")
        if result and not self.display:
            self.display = Form(result, self.refresh)
            self.layout.insertWidget(self.layout.count() - 1, self.display)
        if result and self.display:
            self.display.item = result
            self.display.refresh()

    def export(self) -> None:
        folder = QtGui.QFileDialog.getExistingDirectory(
            self.form, "A folder for the geometry, the study and the report"
        )
        taken = folder and any(os.path.exists(os.path.join(folder, name)) for name in ("study.yaml", "model.step"))
        if folder and (
            not taken
            or QtGui.QMessageBox.question(self.form, "Knotwork", "Replace study.yaml and model.step there?")
            == QtGui.QMessageBox.Yes
        ):
            self.run(folder)

    def run(self, folder: str = "", cross_check: bool = False) -> None:
        if self.work or not self.settings.commit():
            return
        self.error.setText("")
        try:
            run = runs.Run(self.item, folder, cross_check)
        except Failure as failure:
            self.fail(failure)
            return
        pool = concurrent.futures.ThreadPoolExecutor(1)
        self.work = (run, pool.submit(run.solve))
        pool.shutdown(wait=False)
        self.timer.start(50)
        self.refresh()

    def poll(self) -> None:
        if not self.work:
            return
        run, outcome = self.work
        self.progress.setFormat(run.progress[0])
        self.progress.setValue(int(100 * run.progress[1]))
        if outcome.done():
            self.timer.stop()
            self.work = None
            try:
                outcome.result()
                run.store().ViewObject.Visibility = True
            except Failure as failure:
                self.fail(failure if failure.code != CANCELLED else Failure("Cancelled."))
            finally:
                self.refresh()

    def fail(self, failure: Failure) -> None:
        """An entry's fault is shown in that entry's panel."""
        entry = self.item.Document.getObject(failure.entry[0])
        result = results.of(self.item)
        if result and failure.picks:
            result.ViewObject.Visibility = False
        super().fail(failure)
        if entry and entry != self.item:
            QtCore.QTimer.singleShot(0, lambda: self._hand_over(entry, failure))

    @staticmethod
    def _hand_over(entry: Any, failure: Failure) -> None:
        FreeCADGui.Control.closeDialog()
        QtCore.QTimer.singleShot(50, lambda: show(entry, failure))

    def cancel(self) -> None:
        if self.work:
            self.work[0].cancel()

    def reject(self) -> bool:
        self.cancel()
        self.timer.stop()
        return super().reject()
