"""The settings of one object as a form, with each error beside its field."""
from __future__ import annotations

import re
from typing import Any, Callable

import FreeCAD
from PySide import QtCore, QtGui

from . import objects


def plain(text: str = "", colour: str = "") -> Any:
    """A label that takes no name for markup."""
    label = QtGui.QLabel()
    label.setTextFormat(QtCore.Qt.PlainText)
    label.setWordWrap(True)
    label.setText(text)
    label.setStyleSheet(f"color: {colour}" if colour else "")
    return label


def _written(value: Any) -> str:
    if isinstance(value, FreeCAD.Vector):
        return ", ".join(f"{x:.12g}" for x in value)
    if isinstance(value, FreeCAD.Units.Quantity):
        unit = {"Force": "N", "Pressure": "MPa"}.get(value.Unit.Type, "mm")
        return f"{float(value.getValueAs(unit)):.12g} {unit}"
    return "; ".join(value) if isinstance(value, list) else f"{value:.12g}"


def _read(kind: str, text: str) -> Any:
    """Raises a ValueError."""
    if kind == "Vector":
        x, y, z = map(float, text.strip("[]() ").split(","))
        return FreeCAD.Vector(x, y, z)
    if kind in ("Float", "Integer"):
        return float(text) if kind == "Float" else int(text)
    if kind == "StringList":
        return [part.strip() for part in text.split(";") if part.strip()]
    # FreeCAD would take a plain force for millinewtons, and a plain stress for kilopascals.
    unit = {"Force": "N", "Pressure": "MPa"}.get(kind, "mm")
    value = FreeCAD.Units.Quantity(text)
    value = FreeCAD.Units.Quantity(f"{value.Value!r} {unit}") if value.Unit == FreeCAD.Units.Unit() else value
    if value.Unit != FreeCAD.Units.Quantity("1 " + unit).Unit or (value.Value < 0 and kind == "Length"):
        raise ValueError(text)
    return value


class Form(QtGui.QWidget):
    def __init__(self, item: Any, changed: Callable[[], None]) -> None:
        super().__init__()
        self.item = item
        self.changed = changed
        self.rows: dict[str, tuple[Any, Any, Any]] = {}
        self.shown: dict[str, str] = {}
        layout = QtGui.QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for row, (name, setting) in enumerate(objects.SETTINGS[objects.kind(item)].items()):
            label = plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name) + (", " + setting.unit if setting.unit else ""))
            self.rows[name] = (label, self._editor(name, setting), plain(colour="#d1242f"))
            label.setWordWrap(False)
            layout.addWidget(label, 2 * row, 0)
            layout.addWidget(self.rows[name][1], 2 * row, 1)
            layout.addWidget(self.rows[name][2], 2 * row + 1, 0, 1, 2)
            self.rows[name][2].hide()
        self.refresh()

    def _editor(self, name: str, setting: objects.Setting) -> Any:
        if setting.type == "Enumeration":
            editor = QtGui.QComboBox()
            editor.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
            editor.activated.connect(lambda index: self._set(name, editor.currentText()))
        elif setting.type == "Bool":
            editor = QtGui.QCheckBox()
            editor.clicked.connect(lambda: self._set(name, editor.isChecked()))
        else:
            editor = QtGui.QLineEdit()
            editor.editingFinished.connect(lambda: self._take(name))
        editor.setObjectName(name)
        editor.setToolTip(setting.help.replace("one to a line", "apart by semicolons"))
        return editor

    def _set(self, name: str, value: Any) -> None:
        document = self.item.Document
        document.openTransaction("Knotwork setting")
        setattr(self.item, name, value)
        document.recompute()
        document.commitTransaction()
        self.mark(name, "")
        self.refresh()
        self.changed()

    def _take(self, name: str) -> bool:
        text = self.rows[name][1].text()
        if text != self.shown[name]:
            try:
                self._set(name, _read(objects.SETTINGS[objects.kind(self.item)][name].type, text))
            except ValueError:
                self.mark(name, f"'{text}' does not fit here. Write a value such as {self.shown[name]}.")
                return False
        return True

    def commit(self) -> bool:
        """Takes in what is being typed, and returns whether all of it is valid."""
        return all([self._take(name) for name in list(self.shown)])

    def mark(self, name: str, message: str) -> None:
        self.rows[name][2].setText(message)
        self.rows[name][2].setVisible(bool(message))

    def refresh(self) -> None:
        for name, (label, editor, _) in self.rows.items():
            value = getattr(self.item, name)
            if isinstance(editor, QtGui.QComboBox):
                editor.clear()
                editor.addItems(self.item.getEnumerationsOfProperty(name))
                editor.setCurrentText(value)
            elif isinstance(editor, QtGui.QCheckBox):
                editor.setChecked(value)
            elif self.shown.get(name) != _written(value):
                self.shown[name] = _written(value)
                editor.setText(self.shown[name])
            label.setVisible(objects.counts(self.item, name))
            editor.setVisible(objects.counts(self.item, name))
