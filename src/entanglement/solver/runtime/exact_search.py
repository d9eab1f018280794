"""The one search that serves both sides."""

from entanglement.solver.exact.symmetry import automorphisms
from entanglement.solver.exact.traps import NO_SYMMETRIES, Status, TrapSearch, memory_to_start
from entanglement.solver.lower.offers import offer_escape
from entanglement.solver.state.component import Component
from entanglement.solver.state.search import Searching, Share, Won
from entanglement.solver.steps import SLICE
from entanglement.solver.upper import cycle_rank

# Once this search is out of memory, or if it cannot even start, the others get so many seconds for each gain.
PATIENCE_OUT_OF_MEMORY = 2.0
PATIENCE_WITHOUT_A_START = 60.0
# Looking for symmetries costs more than most searches do, so a search runs without them first.
_EFFORT_BEFORE_SYMMETRY = SLICE // 4
_LARGEST_SYMMETRIC = 700


def search_exactly(component: Component, share: Share) -> Searching[None]:
    """Play one more cop each time the thief wins. Given time and memory, this alone settles the component."""
    core, incumbent, symmetries = component.reduced, component.incumbent, NO_SYMMETRIES
    if memory_to_start(core.digraph.size) > share.memory:
        component.patience = PATIENCE_WITHOUT_A_START
        return
    while not component.settled:
        search = TrapSearch(core.digraph, incumbent.lower, share.memory, symmetries)
        status = yield from search.run(_EFFORT_BEFORE_SYMMETRY)
        if status == Status.UNFINISHED and symmetries is NO_SYMMETRIES and core.digraph.size <= _LARGEST_SYMMETRIC:
            symmetries = yield from automorphisms(core.digraph)
            continue
        while status == Status.UNFINISHED and search.k == incumbent.lower:
            status = yield from search.run(SLICE)

        if status == Status.THIEF_WINS:
            yield from offer_escape(component, core, search, share.memory)
        elif status == Status.COPS_WIN:
            ranking = cycle_rank.renumbered([search.table()], core.roots)
            yield Won((yield from cycle_rank.realize(component.digraph, ranking)))
        elif status == Status.OUT_OF_MEMORY:
            component.patience = PATIENCE_OUT_OF_MEMORY
            return
