"""Builds the engine with Maven, and puts its jars into the wheel."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EngineHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit("forkcheck: the engine cannot be edited in place; install without -e")
        root = Path(self.root)
        target = root / "cli" / "target"
        # The tests build the wheel while Maven is running them.
        if not os.environ.get("FORKCHECK_IS_PACKAGED"):
            package(root)
        commit = target / "commit.txt"
        commit.write_text(describe(root), encoding="utf-8")
        build_data["force_include"] |= {
            str(target / "lib"): "forkcheck/lib",
            str(
                target / f"forkcheck-cli-{self.metadata.version}.jar"
            ): "forkcheck/lib/forkcheck.jar",
            str(commit): "forkcheck/lib/commit.txt",
        }


def package(root: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "forkcheck: building needs Maven and JDK 17 or newer; a built wheel needs neither"
        )
    # Maven would package resources and libraries that are no longer part of the project.
    for stale in [*root.glob("*/target/classes"), root / "cli" / "target" / "lib"]:
        shutil.rmtree(stale, ignore_errors=True)
    options = ["-B", "-q", "-Dmaven.test.skip", "-Dassembly.skipAssembly", "package"]
    if subprocess.call([maven, *options], cwd=root, stdin=subprocess.DEVNULL):
        raise SystemExit("forkcheck: Maven has failed, as above; it needs JDK 17 or newer")


def describe(root: Path) -> str:
    """Empty where git cannot tell the commit."""
    words = "git --git-dir=.git describe --always --dirty --abbrev=7 --exclude=*".split()
    try:
        return subprocess.run(words, cwd=root, capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""
