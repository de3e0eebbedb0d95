"""Byzantium that keeps every block which can still become an uncle, or keep one from it."""

from byzantium import coinbase, h, history, init, mining, progress, update  # noqa: F401
from ethereum_sound import relevant  # noqa: F401
