"""One Java process that runs all commands of this Python, one after the other."""

import atexit
import contextlib
import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from dataclasses import dataclass

from . import _java

Listener = Callable[[str, str], None]
_FAILURE = 1
_SECONDS_TO_END = 3


@dataclass(frozen=True)
class Reply:
    exit_code: int
    out: str
    log: list[str]


class _Engine:
    def __init__(self, setting: tuple[str, dict[str, str]]) -> None:
        self.setting = setting
        self._lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        # It ends when its input does, and must not hear a Ctrl-C that is meant for the prompt.
        self.process = subprocess.Popen(
            _java.command("forkcheck.cli.Server"),
            env=setting[1],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.process.stdout is not None
        with open(self.process.stdout.fileno(), "rb", closefd=False) as lines, self.process.stdout:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")

    def _next_line(self) -> str:
        # On Windows, a wait without end cannot be interrupted.
        while True:
            with contextlib.suppress(queue.Empty):
                return self._lines.get(timeout=0.2).decode(errors="replace")

    def ask(self, words: list[str], listener: Listener) -> Reply:
        assert self.process.stdin is not None
        request = json.dumps(words).encode() + b"\n"
        # If Java has not started, its output says why.
        with contextlib.suppress(OSError):
            while request:
                request = request[self.process.stdin.write(request) :]
        log: list[str] = []
        noise = ""
        while line := self._next_line():
            try:
                event = json.loads(line) if line.startswith('{"') else {}
            except ValueError:
                event = {}
            if "exit" in event:
                if event["spent"]:
                    self.close()
                return Reply(event["exit"], event["out"], log)
            noise += "" if event else line
            for kind, text in event.items():
                log += [text.rstrip("\n")] if kind == "log" else []
                listener(kind, text)
        self.close()
        if not (log and log[-1].startswith("forkcheck: stopped")):
            log.append(f"forkcheck: Java has ended with code {self.process.returncode}\n{noise}")
        return Reply(_FAILURE, "", log)

    def close(self) -> None:
        assert self.process.stdin is not None
        try:
            self.process.stdin.close()
            self.process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            pass
        finally:
            self.process.kill()
            self.process.wait()


_current: _Engine | None = None
_turn = threading.Lock()


def ask(words: list[str], listener: Listener) -> Reply:
    """Any exception meanwhile, such as an interrupt, ends the engine and all that it started."""
    global _current
    with _turn:
        # Java can change neither its folder nor its variables.
        setting = os.getcwd(), _java.environment()
        if _current is None or _current.setting != setting or _current.process.poll() is not None:
            _close()
            _current = _Engine(setting)
        try:
            return _current.ask(words, listener)
        except BaseException:
            _close()
            raise


@atexit.register
def _close() -> None:
    global _current
    ending, _current = _current, None
    if ending is not None:
        ending.close()


def _disown() -> None:
    """A forked child starts an engine of its own, and must not keep its parent's alive."""
    global _current, _turn
    if _current is not None and _current.process.stdin is not None:
        _current.process.stdin.close()
    _current, _turn = None, threading.Lock()


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_disown)
