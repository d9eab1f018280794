"""Exact values of small graphs in microseconds, with no certificate."""

from entanglement.graph.core import Graph, edge_arrays
from entanglement.solver.exact import _bit_vectors

# Up to here bit vectors answer in microseconds; beyond, the general solver is usually the faster.
MOST_FOR_BIT_VECTORS = 14

LARGEST_SIZE = _bit_vectors.LARGEST_SIZE
# The most vertices that the kernels' `SmallGraph` has room for.
LARGEST_DECODED = _bit_vectors.LARGEST_DECODED
NOT_CRITICAL = _bit_vectors.NOT_CRITICAL_ANSWER
# No small graph has a larger value, and it fits the kernel's integers.
ANY_VALUE = 100


def clamped_value(graph: Graph, first: int = 0, last: int = ANY_VALUE, critical: bool = False) -> int:
    """The entanglement, raised to `first` or lowered to `last` if it lies beyond them, or `NOT_CRITICAL`.

    The graph has at most `LARGEST_SIZE` vertices.
    """
    rows = [0] * graph.vertex_count
    for tail, head in zip(*(ends.tolist() for ends in edge_arrays(graph)), strict=True):
        rows[tail] |= 1 << head
        rows[head] |= (not graph.directed) << tail
    return _bit_vectors.BitVectorSolver(len(rows)).judge_rows(rows, graph.directed, first, last, critical)
