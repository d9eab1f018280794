"""Turn what the thief's searches find into proofs, and yield them as outcomes."""

from random import Random

from entanglement.certificates import proofs
from entanglement.solver.exact.pricing import bare_core_cost
from entanglement.solver.exact.traps import NO_SYMMETRIES, Status, TrapSearch
from entanglement.solver.lower.shrinking import Shrinking, shrink
from entanglement.solver.state.component import Component
from entanglement.solver.state.cost import Cost
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Refuted, Searching, Share
from entanglement.solver.steps import SLICE, Steps, finish

# A smaller core is only easier to read, so it gets a few milliseconds.
_SMALLER_CORE_ROUNDS = 3
_SMALLER_CORE_EFFORT = SLICE // 10
_LARGEST_MADE_SMALLER = 700
# It can cost more to check than a large one with symmetries, so this much is set aside for it.
_SMALLER_CORE_RESERVE = Cost(steps=1_000_000, bytes=1_000_000, seconds=0.5)


def offer_own_degree(component: Component, share: Share) -> Searching[None]:
    return _offer_degree(component, component.reduced)


def _offer_degree(component: Component, core: MinorModel) -> Searching[None]:
    """A thief with d ways to go from every vertex always has one that d - 1 cops leave free."""
    bound, no_traps = int(core.digraph.out_degrees().min()), ((),) * core.digraph.size
    if bound > component.incumbent.lower:
        proof = core.proof(component.digraph, component.labels, bound - 1, no_traps, NO_SYMMETRIES)
        cost = bare_core_cost(core.digraph)
        yield Refuted(bound, proof if cost.is_allowed else None, cost)


def offer_densest(component: Component, core: MinorModel, rng: Random, hasty: bool = False) -> Searching[Shrinking]:
    """Shrink a core, and offer the best least out-degree on the way."""
    shrinking = yield from shrink(core.digraph, rng, core.butterfly, hasty)
    if shrinking.densest_degree > component.incumbent.lower:
        yield from _offer_degree(component, core.then(shrinking.core(shrinking.densest_size)))
    return shrinking


def offer_escape(component: Component, core: MinorModel, search: TrapSearch, memory: int) -> Searching[None]:
    """The thief has won this search on this core. The bound waits for the price of its proof, as it may end the run."""
    k = search.k
    cost = (yield from search.escape_cost()) + _SMALLER_CORE_RESERVE
    proof = _escape_proof(component, core, search) if cost.is_allowed else None
    bound = proof.bound if proof else k + 1 - core.butterfly
    yield Refuted(bound, proof, cost, lambda: finish(_on_a_smaller_core(component, core, k, bound, memory, cost)))


def _escape_proof(component: Component, core: MinorModel, search: TrapSearch) -> proofs.Core:
    return core.proof(component.digraph, component.labels, search.k, search.traps(), search.symmetries)


def _on_a_smaller_core(
    component: Component, core: MinorModel, k: int, bound: int, memory: int, most: Cost
) -> Steps[proofs.Core | None]:
    """The thief escapes k cops on this core. Spend a few milliseconds on a proof that is easier to take in."""
    rng, last_won = Random(0), None
    for _ in range(_SMALLER_CORE_ROUNDS if core.digraph.size <= _LARGEST_MADE_SMALLER else 0):
        start, shrinking = core, (yield from shrink(core.digraph, rng))
        too_small, large_enough = k, core.digraph.size
        while large_enough - too_small > 1:
            smaller = shrinking.core((too_small + large_enough) // 2)
            search = TrapSearch(smaller.digraph, k, memory)
            if (yield from search.run(_SMALLER_CORE_EFFORT)) == Status.THIEF_WINS:
                core, large_enough = start.then(smaller), smaller.digraph.size
                last_won = search
            else:
                too_small = smaller.digraph.size
        if core is start:
            break
    if last_won is None or not (yield from last_won.escape_cost()).within(most):
        return None
    proof = _escape_proof(component, core, last_won)
    return proof if proof.bound == bound else None
