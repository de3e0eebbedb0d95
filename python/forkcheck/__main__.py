"""The command `forkcheck`."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import ForkcheckError, InputError


def main() -> int:
    is_watched = sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb"
    try:
        java = _java.command("forkcheck.cli.Main", f"-Dforkcheck.terminal={is_watched}")
    except ForkcheckError as error:
        print(f"forkcheck: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    command = [*java, *sys.argv[1:]]
    if os.name == "posix":
        os.execve(command[0], command, _java.environment())
    # Windows cannot replace a process. Ctrl-C reaches Java too, which may still have a result.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=_java.environment())


if __name__ == "__main__":
    sys.exit(main())
