"""Runs a protocol's files, with its parameters set and its imports confined."""

from __future__ import annotations

import builtins
import sys

from api import NAMES, Fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any, NoReturn

Module = type(sys)
UNREPEATABLE = {"random", "secrets", "uuid", "time", "datetime"}
OUTSIDE = {"os", "subprocess", "socket", "shutil", "pathlib", "ctypes", "java", "polyglot"}
CONFINED = "a protocol has no access to files, the network, processes or Java"
standard_import = builtins.__import__


class Refused:
    """Stands in for a module, so that the fault shows at the call that uses it."""

    def __init__(self, name: str, reason: str) -> None:
        self._name = name
        self._reason = reason

    def __getattr__(self, name: str) -> Refused:
        if name.startswith("__"):
            raise AttributeError(name)
        return Refused(f"{self._name}.{name}", self._reason)

    def __call__(self, *arguments: object, **keywords: object) -> NoReturn:
        raise Fault(f"it calls {self._name}(); {self._reason}")


class Assignments:
    """A module's namespace while it runs. Setting a parameter here lets later lines build on it."""

    namespace: dict[str, Any]
    overrides: dict[str, str]

    def __init__(self, namespace: dict[str, Any], overrides: dict[str, str]) -> None:
        vars(self).update(namespace=namespace, overrides=overrides)

    def __getitem__(self, name: str) -> Any:
        return self.namespace[name]

    def __delitem__(self, name: str) -> None:
        del self.namespace[name]

    def __setitem__(self, name: str, value: Any) -> None:
        text = self.overrides.get(name)
        if text is not None and is_parameter(name, value):
            whole = type(value) is int and text.lstrip("-").isdigit()
            value = int(text) if whole else float(text)
        self.namespace[name] = value

    __setattr__ = __setitem__  # GraalPy's "import *" sets attributes on anything but a dict


def is_parameter(name: str, value: Any) -> bool:
    # Infinity and NaN fail the last test.
    return type(value) in (int, float) and not name.startswith("_") and value - value == 0


class Loader:
    def __init__(self, files: list[tuple[str, bool, str, str]], overrides: dict[str, str]) -> None:
        self.files = {(module, bundled): (label, text) for module, bundled, label, text in files}
        self.overrides = overrides
        self.modules: dict[tuple[str, bool], ModuleType] = {}
        self.main = self.run((files[0][0], files[0][1]))

    def run(self, key: tuple[str, bool]) -> ModuleType:
        if key not in self.modules:
            label, text = self.files[key]
            module = self.modules[key] = Module(f"protocol:{key[0]}")
            sys.modules[module.__name__] = module  # dataclasses look their module up
            namespace = vars(module)
            namespace.update(NAMES, __importer__=(self, key), __annotations__={})
            namespace["open"] = Refused("open", CONFINED)
            namespace["id"] = Refused("id", "addresses differ from run to run")
            code = compile(text, label, "exec", dont_inherit=True)
            exec(code, namespace, Assignments(namespace, self.overrides))  # type: ignore[arg-type]
            for name, kind in namespace["__annotations__"].items():
                if kind in (int, "int") and name in self.overrides:
                    if type(namespace.get(name)) is float:
                        raise Fault(f"{name} must be a whole number, not {self.overrides[name]}")
        return self.modules[key]

    def find(self, name: str, importer: tuple[str, bool]) -> object | None:
        if name == "forkcheck":
            api = Module(name)
            vars(api).update(NAMES)
            return api
        if not importer[1] and name != importer[0] and (name, False) in self.files:
            return self.run((name, False))
        if (name, True) in self.files:
            return self.run((name, True))
        package = name.partition(".")[0]
        if package in UNREPEATABLE:
            return Refused(name, "a protocol must not depend on chance (random) or on the clock")
        return Refused(name, CONFINED) if package in OUTSIDE else None

    def parameters(self) -> list[tuple[str, str]]:
        """Those of imported files too, and first the value that prevails."""
        return [
            (name, repr(value))
            for module in self.modules.values()
            for name, value in vars(module).items()
            if is_parameter(name, value)
        ]

    def canonization_refusal(self) -> str:
        for module in self.modules.values():
            if "canonization_invalid" in vars(module):
                reason = vars(module)["canonization_invalid"]
                return "its file says so" if reason is True else str(reason or "")
        return ""


def confined_import(name: str, globals: Any = None, *rest: Any, **keywords: Any) -> Any:
    if isinstance(globals, dict) and "__importer__" in globals:
        loader, importer = globals["__importer__"]
        found = loader.find(name, importer)
        if found is not None:
            return found
    return standard_import(name, globals, *rest, **keywords)


def load(files: list[tuple[str, bool, str, str]], overrides: dict[str, str]) -> Loader:
    builtins.__import__ = confined_import
    loader = Loader(files, overrides)
    parameters = loader.parameters()
    prevailing = dict(reversed(parameters))
    # A file that gives an inherited parameter a new default means it for its base as well.
    redefined = {name: prevailing[name] for name, value in parameters if value != prevailing[name]}
    return Loader(files, redefined | overrides) if redefined else loader
