"""Lower bounds are local: a subgraph never has a larger value. So a huge digraph is first searched near one vertex."""

from entanglement.graph.digraph import ints, places
from entanglement.solver.exact.traps import Status, TrapSearch
from entanglement.solver.lower import cross_search
from entanglement.solver.lower.offers import offer_densest, offer_escape
from entanglement.solver.state import reduction
from entanglement.solver.state.component import Component
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Searching, Share
from entanglement.solver.steps import SLICE

_FIRST_SIZE = 64
_GROWTH = 4


def search_balls(component: Component, share: Share) -> Searching[None]:
    """Seek crosses and dense cores in ever larger balls, while their bounds grow. The first is searched exactly."""
    host, rng = component.reduced, share.rng
    nearest_first = host.digraph.breadth_first_order(ints([rng.choice(host.digraph.heads)]))
    size, last_bound = _FIRST_SIZE, 0
    while size * _GROWTH <= host.digraph.size:
        yield None
        members = nearest_first[:size]
        if part := next(reduction.cyclic_components(host.digraph.induced(members)), None):
            roots = members[part.vertices]
            ball = host.then(MinorModel(part.digraph, places(roots, host.digraph.size), roots))
            bound = yield from cross_search.offer_as_mesh(component, ball, rng)
            if bound <= max(last_bound, component.incumbent.lower - 1):
                bound = max(bound, (yield from offer_densest(component, ball, rng, hasty=True)).densest_degree)
            if size == _FIRST_SIZE:
                yield from _search_exactly(component, ball, share.memory)
            if bound <= last_bound and size > _FIRST_SIZE * _GROWTH:
                return
            last_bound = bound
        size *= _GROWTH


def _search_exactly(component: Component, ball: MinorModel, memory: int) -> Searching[None]:
    while True:
        search = TrapSearch(ball.digraph, component.incumbent.lower, memory)
        if (yield from search.run(SLICE)) != Status.THIEF_WINS:
            return
        yield from offer_escape(component, ball, search, memory)
