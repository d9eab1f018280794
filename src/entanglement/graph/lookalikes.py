"""Objects that iterate into something like pairs, but are not a list of edges, or are seldom meant as one.

Other libraries' objects are recognized by their classes, so no library is imported.
"""

import inspect
import warnings
from collections.abc import ItemsView, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeGuard

import numpy as np

from entanglement.base.errors import FormatWarning, InvalidInput
from entanglement.base.text import counted
from entanglement.graph.adjacency import is_collection, one_way_arc
from entanglement.graph.labels import Label

_ENDS = [("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head")]
FOR_A_MATRIX = "for an adjacency matrix, pass scipy.sparse.csr_array(matrix)"


def ancestors(thing: object) -> list[tuple[str, str]]:
    """The library and name of each class that the thing belongs to, the nearest first."""
    return [(kind.__module__.partition(".")[0], kind.__name__) for kind in type(thing).__mro__]


def _networkx_class(thing: object) -> str:
    return next((name for library, name in ancestors(thing) if library == "networkx"), "")


def is_adjacency(thing: object) -> TypeGuard[Mapping[Any, Any]]:
    """NetworkX's views of edges and of nodes are mappings too, but to attributes."""
    if not isinstance(thing, Mapping) or _networkx_class(thing).endswith(("EdgeView", "NodeView")):
        return False
    return not _column_ends(thing) and not _is_keyed_by_edges(thing)


def _is_keyed_by_edges(thing: object) -> bool:
    """A table of weights. A dict is never taken for its keys, but other mappings pass as iterables of pairs."""
    if not isinstance(thing, Mapping) or isinstance(thing, dict) or _networkx_class(thing):
        return False
    return bool(thing) and all(isinstance(key, tuple) and not is_collection(thing[key]) for key in thing)


def check_edges(edges: Any, directed: bool) -> None:
    """Refuse what is not pairs of labels, with the call to use, and warn where something may be lost."""
    if isinstance(edges, str | bytes):
        raise InvalidInput(f"edges must be pairs of labels, not a {type(edges).__name__}")
    if type(edges) not in (list, tuple, np.ndarray):
        _refuse_table(edges)
        _refuse_part_of_graph(edges)
    if not isinstance(edges, Iterable):
        raise InvalidInput(f"edges must be pairs of labels, not a {type(edges).__name__}")
    _refuse_other_shapes(edges)
    if isinstance(edges, ItemsView):
        _check_items(edges)
    elif _is_keyed_by_edges(edges):
        _warn("the mapping's keys were read as edges, and its values left out; pass list(mapping) to say so")
    elif not directed and _is_view_of_arcs(edges):
        _warn(
            "the arcs of a directed graph were read as undirected edges; pass the graph itself, or "
            "Graph.from_edges(edges, directed=True), or list(edges) to drop the direction on purpose"
        )
    elif not directed and ("rustworkx", "EdgeList") in ancestors(edges):
        _warn(
            "an edge_list() does not tell whether its graph is directed, and was read as undirected; pass the graph "
            "itself, or Graph.from_edges(edges, directed=True), or list(edges) if it is undirected"
        )


def warn_if_not_meant_as_edges(rows: Any) -> None:
    """For pairs that were given in place of a graph, so that nobody has called them edges."""
    if _is_two_by_two_matrix(rows):
        _warn(f"a 2 × 2 matrix was read as two edges; Graph.from_edges(matrix) says so; {FOR_A_MATRIX}")
    elif _are_neighbour_lists(rows):
        as_mapping = "rows.to_dict()" if hasattr(rows, "to_dict") else "dict(enumerate(rows))"
        _warn(
            "each row was read as an edge; Graph.from_edges(rows) says so; "
            f"if each lists the neighbours of a vertex, pass {as_mapping}"
        )


def warn_if_view_has_direction(mapping: Mapping[Any, Any], arcs: list[tuple[Label, Label]]) -> None:
    """A dict may list each edge once, but in a view by NetworkX a one-way entry is an arc."""
    if _networkx_class(mapping) and one_way_arc(arcs):
        _warn("the arcs of a directed graph were read as undirected edges; pass the graph itself to as_graph")


def warn_of_stored_zeros(count: int) -> None:
    if count:
        _warn(
            f"the matrix stores {counted(count, 'zero')}, read as no edge, though scipy.sparse.csgraph takes a stored "
            "zero for one; for a CSR matrix, matrix.eliminate_zeros() says so, and matrix.data[:] = 1 makes them edges"
        )


def _warn(message: str) -> None:
    """Point at the caller's line, however deep inside the library this is."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("entanglement", "contextlib"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, FormatWarning, stacklevel=level)


def _column_ends(columns: Iterable[Any]) -> tuple[str, str] | None:
    """Two headings such as Source and Target. A mapping in which they are neighbours has no columns."""
    named = {column.casefold(): column for column in columns if isinstance(column, str)}
    ends = next(((named[tail], named[head]) for tail, head in _ENDS if tail in named and head in named), None)
    if ends and isinstance(columns, Mapping):
        if not all(is_collection(columns[end]) for end in ends):
            return None
        tails, heads = (columns[end] for end in ends)
        if len(tails) != len(heads) or any(isinstance(v, str) and v in columns for v in (*tails, *heads)):
            return None
        return ends if len(tails) else None
    return ends


def _refuse_table(table: Any) -> None:
    """A frame does not say whether its rows are edges or arcs, and iterates over its columns."""
    is_arrow = hasattr(type(table), "column_names")
    has_shape = hasattr(type(table), "shape")  # a database cursor has columns too, but iterates over its rows
    if has_shape and (is_arrow or hasattr(type(table), "columns")):
        columns = list(table.column_names if is_arrow else table.columns)
    elif isinstance(table, Mapping) and _column_ends(table):
        columns = list(table)
    else:
        return
    ends = _column_ends(columns) or (columns if len(columns) == 2 else None)
    names = map(repr, ends) if ends else ("TAIL", "HEAD")
    pairs = ", ".join(f"table[{name}]{'.to_pylist()' * is_arrow}" for name in names)
    advice = f"if its rows are edges, pass Graph.from_edges(zip({pairs})), with directed=True for arcs"
    if not _column_ends(columns) and getattr(table, "shape", None) == (len(columns), len(columns)):
        advice += "; for an adjacency matrix, pass scipy.sparse.csr_array(table.to_numpy())"
    raise InvalidInput(f"a table with the columns {columns!r:.100} is not a graph; {advice}")


def _refuse_part_of_graph(thing: Any) -> None:
    if hasattr(thing, "is_directed") or hasattr(thing, "tocoo"):  # its vertices or rows may be pairs too
        raise InvalidInput("this is a graph, not its edges; convert it with as_graph")
    view = _networkx_class(thing)
    if view.startswith("Node") or view.endswith("DegreeView"):
        raise InvalidInput(f"a {view} holds a graph's vertices, not its edges; pass the graph itself")


def _is_view_of_arcs(edges: Any) -> bool:
    if ("sage", "EdgesView") in ancestors(edges):
        return bool(edges._graph.is_directed())
    view = _networkx_class(edges)
    return "Edge" in view and view.startswith(("In", "Out"))


def _check_items(items: ItemsView[Any, Any]) -> None:
    """The items of a map to parents are edges. Those of a map to tuples of neighbours only look so."""
    mapping = dict(items)
    if not mapping or not all(map(is_collection, mapping.values())):
        return
    advice = "these look like the items of an adjacency mapping; pass the mapping itself"
    try:
        if any(value in mapping for value in mapping.values()):
            return
    except TypeError:
        raise InvalidInput(advice) from None
    are_keys = [member in mapping for value in mapping.values() for member in value]
    if all(are_keys):
        raise InvalidInput(f"{advice}, or list(items) if they are edges")
    if any(are_keys):
        _warn(f"each key and its value were read as an edge, but {advice}, or list(items) if they are edges")


def _refuse_other_shapes(rows: Any) -> None:
    if isinstance(rows, np.ndarray):
        if fields := rows.dtype.names:
            ends = _column_ends(fields) or fields[:2]
            raise InvalidInput(f"an edge array cannot have fields; pass array[{list(ends)}].tolist()")
        if hasattr(rows, "mask") and rows.mask.any():
            raise InvalidInput("an edge array cannot have masked entries; pass numpy.ma.compress_rows(array)")
    shape = _shape(rows)
    if len(shape) != 2 or shape[1] == 2 or not shape[0]:
        return
    advice = ""
    if shape[0] == shape[1]:
        advice = f"; {FOR_A_MATRIX}"
    elif shape[0] == 2:
        advice = f"; for a row of tails and a row of heads, pass {'rows.T' if hasattr(rows, 'T') else 'zip(*rows)'}"
    if shape[1] == 3:
        advice += "; for edges with weights, pass [row[:2] for row in rows]"
    raise InvalidInput(f"an edge must be a pair, so edges must have the shape (m, 2), not {shape}{advice}")


def _shape(rows: Any) -> tuple[int, ...]:
    """Of an array, a Sage matrix, or a list of rows that are no pairs; else empty."""
    if hasattr(rows, "nrows") and hasattr(rows, "dimensions"):
        return tuple(rows.dimensions())
    if isinstance(rows, list | tuple) and rows and isinstance(rows[0], list | tuple) and len(rows[0]) != 2:
        is_even = all(isinstance(row, list | tuple) and len(row) == len(rows[0]) for row in rows)
        return (len(rows), len(rows[0])) if is_even else ()
    shape = getattr(rows, "shape", ())
    return tuple(shape) if isinstance(shape, tuple) else ()


def _is_two_by_two_matrix(rows: Any) -> bool:
    """Two short lists are a common way to write two edges, so they count only with a matrix's usual entries."""
    if not isinstance(rows, list | tuple):
        return _shape(rows) == (2, 2) and all(isinstance(entry, Real) for row in _listed(rows) for entry in row)
    match rows:
        case [list([Real() as a, Real() as b]), list([Real() as c, Real() as d])]:
            return not (a or d) or all(entry in (0, 1) for entry in (a, b, c, d))
    return False


def _listed(rows: Any) -> Any:
    return rows.tolist() if hasattr(rows, "tolist") else rows


def _are_neighbour_lists(rows: Any) -> bool:
    """Whether each row lists two other rows, which list it in turn. A cycle's adjacency lists are like that."""
    is_series = ("pandas", "Series") in ancestors(rows)
    if not (is_series or isinstance(rows, list | tuple)) or len(rows) < 3:
        return False
    if not isinstance(next(iter(rows)), list | set | np.ndarray):  # tuples are how edges are written
        return False
    if is_series:
        row_of = rows.to_dict()
        return all(v in row_of and v != u and u in row_of[v] for u, row in row_of.items() for v in row)
    return all(
        isinstance(v, Integral) and 0 <= int(v) < len(rows) and int(v) != u and is_collection(rows[v]) and u in rows[v]
        for u, row in enumerate(rows)
        for v in row
    )
