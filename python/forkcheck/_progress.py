"""Tells the user what the engine is doing, once a call has taken a while."""

import shutil
import sys
import time
from typing import Any

_SECONDS_OF_SILENCE = 2
_SECONDS_BETWEEN_REDRAWS = 0.5
_NOTICES = ("note: ", "warning: ", "forkcheck: warning: ")


def shell() -> Any:
    """IPython's, if this is one."""
    module = sys.modules.get("IPython")
    return module.get_ipython() if module else None


class Progress:
    """One line that changes in a notebook or a terminal, and elsewhere ever fewer lines."""

    def __init__(self, points: int) -> None:
        self.point = 0
        self._points = points
        self._start = time.monotonic()
        self._due: float = _SECONDS_OF_SILENCE
        self._step = ""
        self._told: set[str] = set()
        self._display: Any = None
        self._drawn = 0

    def hear(self, kind: str, text: str) -> None:
        if kind == "printed" or (text.startswith(_NOTICES) and text not in self._told):
            self._told.add(text)
            self._erase_line()
            sys.stderr.write(text)
        elif kind == "log" and text.startswith("["):
            self._step = text.strip()
        elapsed = time.monotonic() - self._start
        if elapsed >= self._due and (kind == "status" or self._points > 1):
            count = f"{self.point} of {self._points}" if self._points > 1 else ""
            parts = (count, self._step, text if kind == "status" else "")
            self._show(f"{'; '.join(filter(None, parts))} ({elapsed:.0f} s)", elapsed)

    def close(self) -> None:
        self._erase_line()
        if self._display is not None:
            self._display.update({"text/plain": ""}, raw=True)

    def _show(self, line: str, elapsed: float) -> None:
        self._due = elapsed + _SECONDS_BETWEEN_REDRAWS
        if self._display is not None:
            self._display.update({"text/plain": line}, raw=True)
        elif hasattr(shell(), "kernel"):
            display = sys.modules["IPython.display"].display
            self._display = display({"text/plain": line}, raw=True, display_id=True)
        elif sys.stderr.isatty():
            self._erase_line()
            self._drawn = sys.stderr.write(line[: shutil.get_terminal_size().columns - 1])
            sys.stderr.flush()
        else:
            self._due = elapsed + max(_SECONDS_OF_SILENCE, elapsed / 4)
            print(line, file=sys.stderr)

    def _erase_line(self) -> None:
        if self._drawn:
            sys.stderr.write(f"\r{' ' * self._drawn}\r")
            self._drawn = 0
