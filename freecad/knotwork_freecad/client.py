"""The engine, as a process that speaks JSON-RPC."""
from __future__ import annotations

import contextlib
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import threading
from typing import IO, Any, Callable

import FreeCAD

PREFERENCES = "User parameter:BaseApp/Preferences/Mod/Knotwork"
CANCELLED = 4


class Failure(Exception):
    """Work that has ended without an answer. The message is for the user."""

    def __init__(self, message: str, code: int = 0, data: dict[str, Any] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.data = data or {}
        # The name of the object at fault with its property, and the objects' names and parts that are involved.
        self.entry = ("", "")
        self.picks: list[tuple[str, str]] = []


def command() -> str | None:
    """The knotwork launcher: from the preferences, the variable KNOTWORK, the path, or the checkout that this is in."""
    beside = pathlib.Path(__file__).resolve().parents[2] / "knotwork"
    names = (FreeCAD.ParamGet(PREFERENCES).GetString("Command"), os.environ.get("KNOTWORK"), "knotwork", str(beside))
    return next((found for name in names if name and (found := shutil.which(name))), None)


class Engine:
    """Starts on first use, stays warm, and starts again after it has died. It takes one call at a time."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[str] | None = None
        self._log: IO[bytes] | None = None
        self._calling = threading.Lock()
        self._writing = threading.Lock()
        self._last = 0

    def start(self) -> None:
        if self.process and self.process.poll() is None:
            return
        launcher = command()
        if not launcher:
            raise Failure("The knotwork command was not found. Choose it with Knotwork > Locate the engine.")
        self._log = tempfile.TemporaryFile()
        try:
            self.process = subprocess.Popen(
                [launcher, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, encoding="utf-8"
            )
        except OSError as error:
            raise Failure(f"{launcher} cannot be started: {error}.") from error

    def _send(self, message: dict[str, Any]) -> None:
        # A broken pipe shows as the end of the engine's output.
        with self._writing, contextlib.suppress(OSError):
            if self.process and self.process.stdin:
                self.process.stdin.write(json.dumps({"jsonrpc": "2.0", **message}) + "\n")
                self.process.stdin.flush()

    def call(self, method: str, progress: Callable[[str, float], None] | None = None, **params: Any) -> Any:
        with self._calling:
            if not self.process or not self.process.stdout or not self._log:
                raise Failure("The engine has not been started.")
            self._last += 1
            self._send({"id": self._last, "method": method, "params": params})
            for line in iter(self.process.stdout.readline, ""):
                try:
                    message = json.loads(line)
                except ValueError:
                    # Java may print a notice of its own here, and a dying engine half a line.
                    continue
                if "error" in message:
                    raise Failure(message["error"]["message"], message["error"]["code"], message["error"].get("data"))
                if "result" in message:
                    return message["result"]
                if progress:
                    progress(message["params"]["phase"], message["params"]["fraction"])
            status = self.process.wait()
            self._log.seek(0)
            words = self._log.read().decode(errors="replace")[-600:]
            raise Failure(
                f"The engine has ended with status {status}. The analysis is as it was; run it again. {words}"
            )

    def cancel(self) -> None:
        """Of the call in hand; from any thread."""
        self._send({"method": "cancel", "params": {"id": self._last}})


ENGINE = Engine()
