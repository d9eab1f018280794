"""Raise the lower bound of a component by crosses."""

from itertools import count
from random import Random

from entanglement.graph.digraph import Digraph, ints
from entanglement.solver.lower import _routing, meshes
from entanglement.solver.lower.crosses import NO_CROSSES, Crosses
from entanglement.solver.lower.shrinking import merge_chains
from entanglement.solver.state.component import Component
from entanglement.solver.state.minors import MinorModel
from entanglement.solver.state.search import Refuted, Searching, Share
from entanglement.solver.steps import SLICE

# With more arcs for each vertex, or fewer than so many for each pair of a row and a column, cores stay ahead.
_MOST_DEGREE = 32
_ARCS_PER_CROSSING = 4
# On a mesh most directions give the true corners. On a road map it pays to move them.
_FRESH_CORNERS = 8
_CORNERS_PATIENCE = 12
# Moving corners cannot make up for more than this share of the best bound.
_MOST_SHORTFALL = 0.3
# On a side, a vertex costs its degree to this power, which is enough to keep it on the rim of a mesh.
_RIM_POWER = 4
# The router keeps four sets of lines for each vertex. With many arcs, a round is too slow for its prices to settle.
_ROUTING_BYTES_PER_VERTEX = 200
_MOST_ARCS_TO_ROUTE = 600_000
_ROUTING_PATIENCE = 150
# A success within so few rounds adds this share of lines at once.
_EASY_ROUNDS = 6
_EASY_GROWTH = 1 / 6
# Each attempt without a gain adds 1 to the doubt, and more by the share that crosses are behind.
_DOUBT_WHEN_BEHIND = 20
_MOST_DOUBT = 6


def search_meshes(component: Component, share: Share) -> Searching[None]:
    yield from offer_as_mesh(component, component.reduced, share.rng)


def _is_sparse(digraph: Digraph) -> bool:
    return len(digraph.heads) <= _MOST_DEGREE * digraph.size


def search_crosses(component: Component, share: Share) -> Searching[None]:
    core, rng, incumbent = component.reduced, share.rng, component.incumbent
    fits = (
        len(core.digraph.heads) <= _MOST_ARCS_TO_ROUTE and _ROUTING_BYTES_PER_VERTEX * core.digraph.size <= share.memory
    )
    if not fits or not _is_sparse(core.digraph):
        return
    if not (is_undirected := core.digraph.is_symmetric()):
        core = core.then((yield from merge_chains(core.digraph)))
    best, doubt = 0, 0.0
    for attempt in count():
        # Paths across are the better start on a map, and a single vertex is elsewhere.
        before = incumbent.lower
        start = (
            (yield from _best_paths_across(component, core, rng)) if is_undirected and attempt % 2 == 0 else NO_CROSSES
        )
        best = max(best, bound := (yield from _route(component, core, start, rng)))
        doubt = doubt * (bound <= before) + 1 + _DOUBT_WHEN_BEHIND * (1 - best / max(incumbent.lower, 1))
        if _cores_stay_ahead(component, best) or (attempt and doubt >= _MOST_DOUBT):
            return


def _cores_stay_ahead(component: Component, bound: int) -> bool:
    lower, arcs = component.incumbent.lower, len(component.reduced.digraph.heads)
    return bound < lower and (lower >= _routing.MOST_LINES or _ARCS_PER_CROSSING * lower**2 > arcs)


def _offer(component: Component, core: MinorModel, crosses: Crosses) -> Searching[None]:
    if crosses.bound > component.incumbent.lower:
        yield Refuted(crosses.bound, crosses.proof(core, component.labels), crosses.cost)


def offer_as_mesh(component: Component, core: MinorModel, rng: Random) -> Searching[int]:
    """A few quick tries on a strong core, and their best bound."""
    graph, best = core.digraph, 0
    if not _is_sparse(graph):
        return 0
    if graph.is_symmetric():
        points = yield from meshes.flat_map(graph, rng)
        tries = [meshes.paths_across(graph, meshes.corners_of(points, angle), _RIM_POWER) for angle in (0, 1 / 2)]
    else:
        tries = [meshes.cycles_around(graph, rng)]
    for steps in tries:
        crosses = yield from steps
        yield from _offer(component, core, crosses)
        best = max(best, crosses.bound)
    return best


def _best_paths_across(component: Component, core: MinorModel, rng: Random) -> Searching[Crosses]:
    """Try some corners, and then move the best ones about while that helps."""
    graph = core.digraph
    points = yield from meshes.flat_map(graph, rng)
    best, best_corners, idle = NO_CROSSES, meshes.corners_of(points, 0), 0
    for attempt in count():
        if is_fresh := attempt < _FRESH_CORNERS:
            corners, power = meshes.corners_of(points, attempt / _FRESH_CORNERS), _RIM_POWER
        else:
            corners, power = meshes.one_moved(graph, best_corners, rng), rng.choice((0, _RIM_POWER))
        crosses = yield from meshes.paths_across(graph, corners, power)
        idle = 0 if crosses.bound > best.bound else idle + 1
        if crosses.bound >= best.bound:
            best, best_corners = crosses, corners
            yield from _offer(component, core, best)
        if not is_fresh and (
            idle > _CORNERS_PATIENCE or best.bound < (1 - _MOST_SHORTFALL) * component.incumbent.lower
        ):
            break
    return best


def _router(digraph: Digraph, start: Crosses, rng: Random) -> _routing.Router:
    """It begins with `start.bound` lines of each kind, or else with one vertex."""
    router = _routing.Router(digraph, digraph.reversed(), rng.getrandbits(63))
    if not start.rows:
        root = ints([rng.choice(digraph.tails)])
        start = Crosses(1, [root], [root])
    for kind, lines in enumerate((start.rows, start.columns)):
        for line in lines[: min(start.bound, _routing.MOST_LINES)]:
            router.place(kind, line.tolist())
    return router


def _route(component: Component, core: MinorModel, start: Crosses, rng: Random) -> Searching[int]:
    """Add rows and columns each time all faults are mended: several, if that was easy. Returns the best bound."""
    router, bound, last_success = _router(core.digraph, start, rng), start.bound, 0
    while router.rounds < last_success + _ROUTING_PATIENCE and bound < _routing.MOST_LINES:
        if router.advance(SLICE, last_success + _ROUTING_PATIENCE):
            rows, columns = router.lines(0), router.lines(1)
            bound = min(len(rows), len(columns))
            yield from _offer(component, core, Crosses(bound, list(map(ints, rows)), list(map(ints, columns))))
            more = int(bound * _EASY_GROWTH) if router.rounds - last_success <= _EASY_ROUNDS else 0
            more = max(more, component.incumbent.lower - bound)  # fewer would gain nothing
            last_success = router.rounds
            for _ in range(min(1 + more, _routing.MOST_LINES - bound)):
                router.add(0, rng.choice(rng.choice(columns)))
                router.add(1, rng.choice(rng.choice(rows)))
                yield None
        yield None
        if _cores_stay_ahead(component, bound):
            break
    return bound
