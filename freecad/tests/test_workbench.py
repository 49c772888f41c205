"""The workbench in FreeCAD's own window. The script beside this file starts it."""
import glob
import json
import math
import os
import shutil
import subprocess
import tempfile
import time
import unittest

import FreeCAD
import FreeCADGui
import Part
from PySide import QtCore, QtGui

from knotwork_freecad import client, objects, panels, results, runs

V = FreeCAD.Vector


def wait(until, seconds=120):
    end = time.monotonic() + seconds
    while not until():
        assert time.monotonic() < end, "timed out"
        pause(0.02)


def pause(seconds=0.2):
    loop = QtCore.QEventLoop()
    QtCore.QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec_()
    QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)


def widget(name):
    return next(one for one in FreeCADGui.getMainWindow().findChildren(QtGui.QWidget, name) if one.isVisible())


def close():
    FreeCADGui.Control.closeDialog()
    pause()


def parts(source, kind, wanted):
    every = getattr(source.Shape, {"Face": "Faces", "Edge": "Edges", "Vertex": "Vertexes"}[kind])
    return [(source, f"{kind}{i + 1}") for i, part in enumerate(every) if wanted(part.BoundBox)]


def add(command, picks, **typed):
    """As a user does: select, press the button, type."""
    FreeCADGui.Selection.clearSelection()
    for source, part in picks:
        FreeCADGui.Selection.addSelection(source, *filter(None, [part]))
    FreeCADGui.runCommand("Knotwork_" + command)
    pause()
    for name, text in typed.items():
        widget(name).setText(text)
        widget(name).editingFinished.emit()
    close()
    return FreeCAD.ActiveDocument.Objects[-1]


def press_run():
    FreeCADGui.runCommand("Knotwork_Run")
    pause()
    wait(lambda: not any(bar.isVisible() for bar in FreeCADGui.getMainWindow().findChildren(QtGui.QProgressBar)))
    pause()


def summary(analysis):
    return json.loads(results.of(analysis).Summary)


def photograph(name):
    if os.environ["KNOTWORK_PICTURES"]:
        FreeCADGui.ActiveDocument.ActiveView.viewIsometric()
        pause(1)
        FreeCADGui.ActiveDocument.ActiveView.fitAll()
        pause(1)
        window = FreeCADGui.getMainWindow()
        window.screen().grabWindow(window.winId()).save(os.path.join(os.environ["KNOTWORK_PICTURES"], name + ".png"))


class WorkbenchTest(unittest.TestCase):
    def setUp(self):
        self.document = FreeCAD.newDocument()
        self.folder = tempfile.TemporaryDirectory()
        self.addCleanup(self.folder.cleanup)

    def tearDown(self):
        close()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)

    def shape(self, shape):
        made = self.document.addObject("Part::Feature", "Part")
        made.Shape = shape
        self.document.recompute()
        return made

    def channel(self):
        """Three walls with a hole through two of them, whose length is a dimension."""
        profile = self.shape(Part.makePolygon([V(0, 0, 50), V(0, 0, 0), V(0, 60, 0), V(0, 60, 50)]))
        walls = self.document.addObject("Part::Extrusion", "Walls")
        walls.Base, walls.Dir, walls.LengthFwd = profile, V(1, 0, 0), 160
        drill = self.shape(Part.makeCylinder(14, 80, V(60, -10, 25), V(0, 1, 0)))
        channel = self.document.addObject("Part::Cut", "Channel")
        channel.Base, channel.Tool = walls, drill
        self.document.recompute()
        profile.Visibility = False
        return walls, channel

    def command_line(self, analysis):
        runs.run(analysis, self.folder.name)
        printed = subprocess.run(
            [client.command(), "run", self.folder.name + "/study.yaml", "--json"], capture_output=True, check=True
        ).stdout
        return json.loads(printed)

    def test_a_cross_check_is_listed(self):
        """A strip's tip gives F L^3 / 3 E I = 9.52 mm as a beam, and 0.91 of that as a wide plate."""
        strip = self.shape(Part.makePlane(100, 20))
        add("Shell", [(strip, "")], Thickness="1")
        add("Support", parts(strip, "Edge", lambda box: box.XMax < 1))
        add("Load", parts(strip, "Edge", lambda box: box.XMin > 99), Force="10")
        press_run()
        widget("Cross-check").click()
        wait(lambda: "crossCheck" in summary(self.document.Knotwork))
        photograph("cross-check")
        check = summary(self.document.Knotwork)["crossCheck"]
        self.assertTrue(8.66 < check["figures"]["u"] < 9.53, check)
        self.assertIn("displacement by hu-washizu", "\n".join(results.lines(results.of(self.document.Knotwork))))

    def test_a_part_is_run_changed_run_again_saved_and_reopened(self):
        walls, channel = self.channel()
        add("Shell", [(channel, "")], Thickness="2")
        add("Support", parts(channel, "Edge", lambda box: box.XMax < 1))
        add("Load", parts(channel, "Edge", lambda box: box.XMin > 159 and box.ZMax < 1), Force="200")
        add("Probe", parts(channel, "Vertex", lambda box: box.XMin > 159 and box.ZMax < 1 and box.YMax < 1))
        analysis = self.document.Knotwork
        press_run()
        photograph("freecad")
        close()
        first = summary(analysis)
        result = results.of(analysis)
        self.assertAlmostEqual(first["reaction"][2], 200, 6)
        self.assertAlmostEqual(first["mass"] / (7.85e-9 * 2 * (160 * 160 - 2 * math.pi * 14**2)), 1, 6)
        self.assertFalse(result.Stale or channel.Visibility)
        self.assertIn(f"\u00b1 {first['errors']['Probe']:.2g} mm", "\n".join(results.lines(result)))
        self.assertAlmostEqual(self.command_line(analysis)["probes"]["Probe"] / first["probes"]["Probe"], 1, 9)

        walls.LengthFwd = 200
        self.document.recompute()
        self.assertTrue(result.Stale and channel.Visibility)
        press_run()
        close()
        second = summary(analysis)
        self.assertFalse(result.Stale)
        self.assertAlmostEqual(second["supports"][0]["moment"][1], -200 * 200, 3)
        self.assertGreater(second["probes"]["Probe"], 1.3 * first["probes"]["Probe"])

        self.document.saveAs(self.folder.name + "/channel.FCStd")
        FreeCAD.closeDocument(self.document.Name)
        again = FreeCAD.openDocument(self.folder.name + "/channel.FCStd")
        again.Shell.touch()
        again.recompute()
        pause(0.5)
        self.assertEqual(summary(again.Knotwork), second)
        self.assertFalse(again.Result.Stale)
        self.assertEqual(again.Result.ViewObject.Proxy.root.getNumChildren(), 2)
        again.Shell.Thickness = 3
        again.Knotwork.Accuracy = 5
        again.recompute()
        self.assertTrue(again.Result.Stale)
        self.assertAlmostEqual(json.loads(runs.run(again.Knotwork).Summary)["mass"] / second["mass"], 1.5, 9)
        self.assertEqual(summary(again.Knotwork)["accuracy"]["asked"], 0.05)

    def test_the_documents_of_each_release_open_whole_and_run_alike(self):
        kept = glob.glob(os.environ["KNOTWORK_RELEASES"] + "/*/*.FCStd")
        self.assertTrue(kept)
        for path in kept:
            document = FreeCAD.openDocument(shutil.copy(path, self.folder.name))
            document.recompute()
            pause(0.5)
            old = summary(document.Knotwork)
            self.assertFalse(document.Result.Stale)
            self.assertEqual(document.Result.ViewObject.Proxy.root.getNumChildren(), 2)
            now = json.loads(runs.run(document.Knotwork).Summary)
            self.assertAlmostEqual(now["mass"] / old["mass"], 1, 9)
            self.assertAlmostEqual(now["probes"]["Probe"] / old["probes"]["Probe"], 1, 2)
            FreeCAD.closeDocument(document.Name)

    def test_each_face_and_edge_of_a_cube_reaches_the_engine_as_itself(self):
        """A pressure's resultant tells its face, and the moment of a force its edge."""
        cube = self.shape(Part.makeBox(100, 100, 100))
        holder = self.document.addObject("App::Part", "Holder")
        holder.addObject(cube)
        cube.Placement = FreeCAD.Placement(V(5, 6, 7), FreeCAD.Rotation(V(1, 2, 3), 40))
        holder.Placement = FreeCAD.Placement(V(-70, 0, 20), FreeCAD.Rotation(V(0, 1, 1), 100))
        placed = cube.Shape.copy()
        placed.Placement = cube.getGlobalPlacement()
        analysis = objects.make_analysis(self.document)
        analysis.More = ["mesh = {degree: 3, elements: 2}", "accuracy = off"]
        objects.add(analysis, objects.Shell, [(cube, "")], Thickness=2)
        objects.add(analysis, objects.Support, [(cube, "Face1")], More=["about = [0, 0, 0]"])
        for i in range(6):
            objects.add(
                analysis, objects.Load, [(cube, f"Face{i + 1}")], Kind="pressure", Pressure=1e-4, More=[f"case = f{i}"]
            )
        for i in range(12):
            objects.add(analysis, objects.Load, [(cube, f"Edge{i + 1}")], Force="1 N", More=[f"case = e{i}"])
        cases = json.loads(runs.run(analysis).Summary)["cases"]
        for i, face in enumerate(placed.Faces):
            self.assertLess((V(*cases[f"f{i}"]["load"]) + face.normalAt(0, 0)).Length, 1e-6)
        for i, edge in enumerate(placed.Edges):
            self.assertLess(
                (V(*cases[f"e{i}"]["supports"][0]["moment"]) - edge.CenterOfMass.cross(V(0, 0, 1))).Length, 1e-3
            )

    def frame(self):
        wire = self.shape(Part.makePolygon([V(0, 0, 0), V(0, 0, 1000), V(600, 0, 1000)]))
        analysis = objects.make_analysis(self.document)
        objects.add(analysis, objects.Rod, [(wire, "")], Diameter=30)
        objects.add(analysis, objects.Support, [(wire, "Vertex1")])
        return wire, analysis

    def test_rods_bend_and_vibrate(self):
        """By Castigliano's theorem, without stretch and shear."""
        wire, analysis = self.frame()
        objects.add(analysis, objects.Load, [(wire, "Vertex3")], Force="10 N")
        objects.add(analysis, objects.Probe, [(wire, "Vertex3")], Quantity="uz")
        press_run()
        photograph("rod")
        close()
        bending = 210000 * math.pi * 30**4 / 64
        self.assertAlmostEqual(summary(analysis)["probes"]["Probe"] / (-10 * 600**2 * 1200 / bending), 1, 2)
        self.document.removeObject("Probe")
        self.document.removeObject("Load")
        analysis.Type = "modal"
        press_run()
        photograph("mode")
        results.of(analysis).Shown = 2
        self.assertRegex(results.of(analysis).ViewObject.Proxy.state()["name"], "^mode 3")
        self.assertEqual(len(summary(analysis)["frequencies"]), 6)

    def test_a_rod_on_the_edge_of_a_shell_adds_its_mass(self):
        plate = self.shape(Part.makePlane(200, 100))
        analysis = objects.make_analysis(self.document)
        analysis.More = ["mesh.elements = 4"]
        objects.add(analysis, objects.Shell, [(plate, "Face1")], Thickness=2)
        objects.add(analysis, objects.Rod, parts(plate, "Edge", lambda box: box.YMin > 99), Diameter=10)
        objects.add(analysis, objects.Support, parts(plate, "Edge", lambda box: box.YMax < 1))
        objects.add(analysis, objects.Load, Kind="gravity")
        weight = 7.85e-9 * 9806.65 * 200 * (200 + 25 * math.pi)
        self.assertAlmostEqual(json.loads(runs.run(analysis).Summary)["reaction"][2] / weight, 1, 6)

    def test_an_error_shows_beside_its_field_and_on_its_face(self):
        _, channel = self.channel()
        analysis = objects.make_analysis(self.document)
        shell = objects.add(analysis, objects.Shell, [(channel, "Face1"), (channel, "Face3")], Label="<b>wall</b>")
        objects.add(analysis, objects.Support, [(channel, "Face1")])
        objects.add(analysis, objects.Load, Kind="gravity")
        press_run()
        pause(0.5)
        beside = widget("Thickness").parent().rows["Thickness"][2]
        self.assertIn("<b>wall</b>: thickness: must be positive", beside.text())
        self.assertEqual(beside.textFormat(), QtCore.Qt.PlainText)
        photograph("error")
        close()
        shell.Thickness = 2
        press_run()
        self.assertEqual(panels.selection()[0], (channel, "Face3"))

    def test_an_engine_that_dies_leaves_the_analysis_whole(self):
        _, analysis = self.frame()
        analysis.Type = "modal"
        before = json.loads(runs.run(analysis).Summary)
        work = runs.Run(analysis)
        client.ENGINE.process.kill()
        self.assertRaisesRegex(client.Failure, "has ended", work.solve)
        self.assertEqual(summary(analysis), before)
        self.assertEqual(json.loads(runs.run(analysis).Summary)["frequencies"], before["frequencies"])

    def test_cancel_stops_a_long_run(self):
        _, analysis = self.frame()
        objects.add(analysis, objects.Load, Kind="gravity")
        analysis.Type, analysis.Duration, analysis.Steps = "dynamic", 1000, 1_000_000
        panel = panels.show(analysis)
        panel.run()
        wait(lambda: panel.work[0].progress[0] == "solve")
        widget("Cancel").click()
        wait(lambda: not panel.work, 20)
        self.assertEqual(panel.error.text(), "Cancelled.")
        self.assertIsNone(results.of(analysis))


def main():
    window = FreeCADGui.getMainWindow()
    window.setGeometry(0, 0, 1300, 820)
    for dock in window.findChildren(QtGui.QDockWidget):
        dock.setVisible(dock.objectName() == "Combo View")
        window.resizeDocks([dock], [380], QtCore.Qt.Horizontal)
    with open(os.environ["KNOTWORK_REPORT"], "w") as report:
        try:
            FreeCADGui.activateWorkbench("KnotworkWorkbench")
            unittest.TextTestRunner(report, verbosity=2).run(
                unittest.defaultTestLoader.loadTestsFromTestCase(WorkbenchTest)
            )
        finally:
            report.flush()
            os._exit(0)


QtCore.QTimer.singleShot(1000, main)
