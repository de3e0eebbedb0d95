"""Protocols that are text, as in a cell of a notebook, and no file of the user's."""

import re
from pathlib import Path

from ._errors import InputError
from ._progress import shell


class Protocol:
    """The text of a protocol. It can import the bundled ones, and files in the current folder."""

    def __init__(self, source: str, name: str) -> None:
        if not name.isidentifier():
            raise InputError(f"a protocol needs a name such as my_rule, not '{name}'")
        self._name = name
        self._label = name
        self._files = {name: source.encode()}
        self._import_from({})

    @property
    def name(self) -> str:
        return self._name

    @property
    def source(self) -> str:
        return self._files[self._name].decode()

    def __repr__(self) -> str:
        return f"<protocol {self.name}>"

    def _import_from(self, cells: dict[str, "Protocol"]) -> None:
        """Takes copies, so that it stays as it was when it was defined."""
        self._files = {self.name: self._files[self.name]}
        pending = [self.source]
        while pending:
            imports = " ".join(re.findall(r"\b(?:from|import)\b[^\n#]*", pending.pop()))
            for module in sorted(set(re.findall(r"\w+", imports)) - self._files.keys()):
                if module in cells:
                    self._files[module] = cells[module].source.encode()
                elif Path(f"{module}.py").is_file():
                    self._files[module] = Path(f"{module}.py").read_bytes()
                else:
                    continue
                pending.append(self._files[module].decode(errors="replace"))

    def _write(self, folder: Path) -> Path:
        for module, content in self._files.items():
            (folder / f"{module}.py").write_bytes(content)
        return folder / f"{self.name}.py"


def _define(line: str, cell: str) -> None:
    """%%protocol NAME makes the rest of the cell a protocol, in the variable NAME."""
    from ._calls import call

    variables = shell().user_ns
    # The empty line stands for the magic's, so that line numbers are those of the cell.
    protocol = Protocol("\n" + cell, line.strip())
    protocol._label = f"the cell of {protocol.name}"
    protocol._import_from({k: v for k, v in variables.items() if isinstance(v, Protocol)})
    # First, so that a cell with a fault does not leave its earlier version in use.
    variables[protocol.name] = protocol
    call("protocols", [{"operand": protocol}])


def register_magic() -> None:
    if shell() is not None:
        shell().register_magic_function(_define, "cell", "protocol")
