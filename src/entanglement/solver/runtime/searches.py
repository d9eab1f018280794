"""The table of searches: what runs on a component, when, and with what share of time and memory.

Nothing here can make an answer wrong. docs/performance.md has what each row contributes.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

from entanglement.solver.exact.traps import LARGEST_PROMISING
from entanglement.solver.lower import balls, block_search, core_search, cross_search, offers
from entanglement.solver.runtime.exact_search import search_exactly
from entanglement.solver.state.blocks import LARGEST_WITHOUT_BLOCKS
from entanglement.solver.state.component import Component
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.upper import block_plans, dense, guard_search, strips, table_search

TO_THE_END = 2**30


class Search(NamedTuple):
    """One row of the table. Those that apply begin in its order, and then share the threads by weight."""

    name: str
    # On a large component each side goes through its own rows, so that neither bound waits for the other.
    side: Literal["cops", "thief"]
    run: Callable[[Component, Share], Searching[None]]
    # A function of the component's size. With 0 the search is left out.
    weight: Callable[[int], float]
    applies: Callable[[Component], bool] = lambda component: True
    # The slices that it has before the next row begins, if its weight is at least 1.
    head_start: int = 0
    # A share of the component's memory.
    memory: float = 0
    # Whether more threads run more copies of it.
    has_copies: bool = False


def by_size(small: float, large: float, largest_small: int = LARGEST_PROMISING) -> Callable[[int], float]:
    return lambda size: large if size > largest_small else small


def _weight_of_exact(size: int) -> float:
    return 2 * min(1, LARGEST_PROMISING / size) ** 2


def _weight_of_blocks(size: int) -> float:
    """On a huge component they give the bound long before the cores could."""
    return 24 if _HUGE(size) else 1


def _outgrows_tables(component: Component) -> bool:
    """On a smaller one, tables and cores do as well, and most are proofs that version 1 can hold."""
    return component.reduced.digraph.size > LARGEST_WITHOUT_BLOCKS


def _looks_like_a_mesh(component: Component) -> bool:
    return _outgrows_tables(component) and 8 * component.widest_layer <= component.digraph.size


def _has_small_blocks(component: Component) -> bool:
    return _outgrows_tables(component) and component.blocks.are_small


def _may_fall_apart(component: Component) -> bool:
    """Its blocks are tiny, or it is so sparse that a few guards may open them, as they do a ring."""
    digraph = component.for_cops.digraph
    arcs = len(digraph.heads)
    return _outgrows_tables(component) and (arcs <= 2.5 * digraph.size or 10 * component.blocks.most_arcs <= arcs)


_ANY_SIZE, _LARGE, _HUGE = by_size(1, 1), by_size(0, 1), by_size(0, 1, 50_000)

SEARCHES = [
    # First bounds, the quickest first. Most of them run to their end before the next begins.
    Search("least degree", "thief", offers.offer_own_degree, _ANY_SIZE, head_start=TO_THE_END),
    Search("balls", "thief", balls.search_balls, _HUGE, head_start=TO_THE_END, memory=1 / 16),
    Search(
        "hard blocks", "thief", block_search.search_hard_blocks, _weight_of_blocks, _has_small_blocks, memory=1 / 16
    ),
    Search("meshes", "thief", cross_search.search_meshes, _ANY_SIZE, _looks_like_a_mesh, TO_THE_END),
    Search("hasty cores", "thief", core_search.search_hastily, _LARGE, head_start=TO_THE_END, memory=1 / 8),
    Search("dense guards", "cops", dense.search_dense, _ANY_SIZE, dense.is_dense, TO_THE_END),
    Search("block trees", "cops", block_plans.search_greedily, _ANY_SIZE, _may_fall_apart, TO_THE_END),
    Search("strips", "cops", strips.search_strip, by_size(3, 3), _outgrows_tables, memory=1 / 4),
    Search("layers", "cops", guard_search.search_layers, _LARGE, _looks_like_a_mesh, TO_THE_END),
    Search("greedy guards", "cops", guard_search.search_greedily, _ANY_SIZE, head_start=TO_THE_END),
    Search("hasty separators", "cops", guard_search.search_hastily, _LARGE, head_start=TO_THE_END),
    # Searches that go on for as long as there is a gap.
    Search("exact", "cops", search_exactly, _weight_of_exact, head_start=4, memory=3 / 8),
    Search("cores", "thief", core_search.search_cores, by_size(1, 3), memory=1 / 8),
    Search("crosses", "thief", cross_search.search_crosses, by_size(1, 3), _outgrows_tables, memory=1 / 8),
    Search("separators", "cops", guard_search.search_guards, by_size(1, 3), has_copies=True),
    Search("tables", "cops", table_search.step_down, by_size(4, 1), memory=1 / 4, has_copies=True),
    Search("tables in blocks", "cops", table_search.search_in_blocks, by_size(2, 2), _has_small_blocks, memory=1 / 8),
]
