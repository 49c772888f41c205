"""Opens reports in headless Chromium, drags each model, plays a flow, and fails on any message in the console.

usage: check_report.py REPORT...

It talks to the browser through a pair of pipes.
"""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
from typing import Any

DRAWN = """new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => {
    const view = document.getElementById("CANVAS");
    const box = view.getBoundingClientRect();
    const copy = new OffscreenCanvas(view.width, view.height).getContext("2d");
    copy.drawImage(view, 0, 0);
    const pixels = copy.getImageData(100, 40, view.width - 250, view.height - 40).data;
    done({x: box.left + 150, y: box.top + 100, pixels: Array.from(pixels.filter((_, i) => i % 28 === 3), Boolean)});
})))"""


class Browser:
    def __init__(self, profile: str) -> None:
        # Chromium reads descriptor 3 and writes 4. It has no sandbox for the root user of a container.
        self.process = subprocess.Popen(
            [
                "sh",
                "-c",
                'exec chromium "$@" 3<&0 4>&1 >/dev/null 2>&1',
                "chromium",
                "--headless",
                "--disable-gpu",
                "--remote-debugging-pipe",
                "--disable-background-networking",
                "--disable-component-update",
                "--window-size=1100,1000",
                "--user-data-dir=" + profile,
                *(["--no-sandbox"] if os.geteuid() == 0 else []),
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            bufsize=0,
        )
        self.events: list[dict[str, Any]] = []
        self.rest = b""
        self.session: dict[str, str] = {}
        page = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = {"sessionId": self.call("Target.attachToTarget", targetId=page, flatten=True)["sessionId"]}
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(domain + ".enable")

    def read(self) -> dict[str, Any]:
        assert self.process.stdout
        while b"\0" not in self.rest:
            more = self.process.stdout.read(1 << 20)
            assert more, "Chromium has ended"
            self.rest += more
        message, _, self.rest = self.rest.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method: str, **params: Any) -> Any:
        assert self.process.stdin
        self.process.stdin.write(
            json.dumps({"id": 1, "method": method, "params": params, **self.session}).encode() + b"\0"
        )
        return next(message for message in iter(self.read, None) if "id" in message)["result"]

    def drawn(self, canvas: str = "view") -> Any:
        script = DRAWN.replace("CANVAS", canvas)
        return self.call("Runtime.evaluate", expression=script, awaitPromise=True, returnByValue=True)["result"][
            "value"
        ]


def check(browser: Browser, report: pathlib.Path) -> None:
    browser.events.clear()
    browser.call("Page.navigate", url=report.resolve().as_uri())
    while not any(event.get("method") == "Page.loadEventFired" for event in browser.events):
        browser.read()
    before = browser.drawn()
    for kind, way in (("mousePressed", 0), ("mouseMoved", 120), ("mouseReleased", 120)):
        browser.call(
            "Input.dispatchMouseEvent",
            type=kind,
            x=before["x"] + way,
            y=before["y"] + way / 3,
            button="left",
            buttons=int(kind != "mouseReleased"),
            clickCount=1,
        )
    after = browser.drawn()
    covered = sum(before["pixels"])
    changed = sum(a != b for a, b in zip(before["pixels"], after["pixels"]))
    said = [
        event
        for event in browser.events
        if event.get("method") in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded")
    ]
    fetched = [
        event["params"]["request"]["url"]
        for event in browser.events
        if event.get("method") == "Network.requestWillBeSent"
    ]
    assert not said, said
    if 'id="play"' in report.read_text(encoding="utf-8"):
        browser.call("Runtime.evaluate", expression='document.getElementById("play").click()')
        assert any(browser.drawn()["pixels"] != after["pixels"] for _ in range(100)), "the flow does not play"
    else:
        assert sum(browser.drawn("map")["pixels"]) > 100, "the map of the error is empty"
    assert [url for url in fetched if not url.startswith("data:")] == [report.resolve().as_uri()], fetched
    assert covered > 200 and changed > covered / 10, (covered, changed)
    print(f"{report.parent.name}: dragging changed {changed} of {covered} sampled pixels, and the console is empty")


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    chromium = Browser(folder)
    try:
        for name in sys.argv[1:]:
            check(chromium, pathlib.Path(name))
    finally:
        chromium.process.terminate()
        chromium.process.wait()
