"""The one place that calls Graphviz, and DOT's quoting."""

import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from tempfile import TemporaryFile
from typing import Any

from entanglement.base.extras import missing_extra

_ONE_AT_A_TIME = threading.Lock()  # Graphviz keeps its state in globals


def quoted(text: str) -> str:
    """Graphviz would expand entities and backslash escapes in a label."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def require_graphviz() -> Any:
    try:
        import pygraphviz
    except ImportError:
        raise missing_extra("draw", "pictures, except as DOT, need Graphviz") from None
    return pygraphviz


def run_graphviz(dot: str, program: str, output: str) -> bytes:
    pygraphviz = require_graphviz()
    with _ONE_AT_A_TIME:
        return _draw(_quiet_graph_type(pygraphviz), dot, program, output)


def _draw(graph_type: Any, dot: str, program: str, output: str) -> bytes:
    graph = graph_type(string=dot)
    try:
        drawn: bytes = graph.draw(format=output, prog=program)
    finally:
        graph.close()
    return drawn


@cache
def _quiet_graph_type(pygraphviz: Any) -> Any:
    """PyGraphviz's graph class, made ready to draw without a word on standard error."""

    class QuietGraph(pygraphviz.AGraph):  # type: ignore[misc]
        def number_of_nodes(self) -> int:
            """`draw` asks only in order to warn of a large graph, on a `sys.stderr` that may be None."""
            return 0

    with _without_font_warnings():
        _draw(QuietGraph, "graph { word }", "neato", "png")
    return QuietGraph


@contextmanager
def _without_font_warnings() -> Iterator[None]:
    """As it starts, the wheel's own Fontconfig complains about newer systems' settings, straight to descriptor 2.

    That descriptor belongs to the whole process, so what other threads write meanwhile is passed on.
    """
    try:
        saved = os.dup(2)
    except OSError:  # there is no standard error
        yield
        return
    with open(saved, "wb", buffering=0) as original, TemporaryFile() as held:
        try:
            os.dup2(held.fileno(), 2)
            yield
        finally:
            os.dup2(saved, 2)
            held.seek(0)
            with suppress(OSError):
                original.write(re.sub(rb"Fontconfig (warning|error): .*\n", b"", held.read()))
