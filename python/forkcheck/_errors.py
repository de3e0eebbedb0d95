"""What the engine's errors and caveats become."""

import warnings


class ForkcheckError(Exception):
    """The engine has no result. The message says why."""

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a trace through our code."""
        return [f"{type(self).__name__}: {self}"]


class InputError(ForkcheckError, ValueError):
    """An argument or the protocol is at fault."""


class CaveatWarning(UserWarning):
    """A reason to doubt a figure. A result's `caveat_kinds` has its kind."""


# Python would tell a caveat only for the first figure that it concerns.
warnings.filterwarnings("always", category=CaveatWarning, append=True)
