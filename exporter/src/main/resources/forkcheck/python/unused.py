"""Finds the functions of a protocol file that nothing leads to."""

from __future__ import annotations

import _ast

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def mentions(node: Any) -> set[str]:
    """Names and strings below a node. A string may be a name for globals() or getattr()."""
    found: set[str] = set()
    pending = [node]
    while pending:
        node = pending.pop()
        if isinstance(node, list):
            pending += node
        elif isinstance(node, _ast.Name):
            found.add(node.id)
        elif isinstance(node, _ast.Constant):
            found.add(str(node.value))
        elif isinstance(node, _ast.AST):
            pending += [getattr(node, field, None) for field in node._fields]
    return found


def unused_functions(text: str, label: str, entries: Iterable[str]) -> dict[str, int]:
    """The line of each. Another file's functions use their own helpers, so they do not count."""
    tree: Any = compile(text, label, "exec", _ast.PyCF_ONLY_AST, dont_inherit=True)
    definitions = [node for node in tree.body if isinstance(node, _ast.FunctionDef)]
    unused = {node.name: node.lineno for node in definitions}
    pending = set(entries) | mentions([node for node in tree.body if node not in definitions])
    pending |= mentions([node.decorator_list for node in definitions])
    while pending and unused:
        name = pending.pop()
        if unused.pop(name, None):
            pending |= mentions([node for node in definitions if node.name == name])
    return unused
