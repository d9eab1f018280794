"""The cops' play from an upper proof, in vertex numbers. Each reply depends on the position alone.

Each proof gives a rule. It says None if the cops pass; otherwise one lands on the thief, and it names the others
that must stay, fewer than the bound. A rule wins from any position, whichever other cop is lifted. So an outer
proof can hand the thief to an inner one at any moment, and only has to add the cops that it needs itself.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from functools import cache, partial
from itertools import combinations
from typing import TypeAlias

from entanglement.certificates import proofs
from entanglement.certificates.verify.block_tree import NO_GATE, inner_scope, parts_and_gates
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.gated_table import Layers
from entanglement.certificates.verify.scope import Scope, followers, induced
from entanglement.certificates.verify.set_families import Family

Team: TypeAlias = frozenset[int]
Reply: TypeAlias = Callable[[int, Team], Team]
_Rule: TypeAlias = Callable[[int, Team], Team | None]
# Only a gated table looks at the arcs of its scope.
_LazyScope: TypeAlias = Callable[[], Scope]


def reply_by(board: Board, proof: proofs.UpperProof, within: Collection[int] | None = None) -> Reply:
    """A new cop lands while there are fewer than the bound, and after that one who need not stay.

    The proof is about the subgraph `within`, or else the whole board.
    """
    whole = cache(lambda: dict(enumerate(board.rows)))
    rule = _rule_of(board, proof, whole if within is None else partial(_part_of, whole, within))

    def reply(thief: int, cops: Team) -> Team:
        staying = rule(thief, cops)
        if staying is None:
            return cops
        return (cops if len(cops) < proof.bound else cops - {min(cops - staying)}) | {thief}

    return reply


def sparing_reply_by(board: Board, proof: proofs.UpperProof) -> Reply:
    """At each landing, all cops leave who need not stay. Plays get longer, but far fewer positions arise."""
    rule = _rule_of(board, proof, cache(lambda: dict(enumerate(board.rows))))

    def reply(thief: int, cops: Team) -> Team:
        staying = rule(thief, cops)
        return cops if staying is None else staying | {thief}

    return reply


def _part_of(scope: _LazyScope, vertices: Collection[int]) -> Scope:
    return induced(scope(), vertices)


def _rule_of(board: Board, proof: proofs.UpperProof, scope: _LazyScope) -> _Rule:
    match proof:
        case proofs.Molecules():
            return _by_molecules(board, proof)
        case proofs.Table():
            return _by_table(board, proof)
        case proofs.SparseTable():
            return _by_steps(list(map(board.vertex, proof.vertices)), proof.steps, proof.bound)
        case proofs.GatedTable():
            return _by_gated_table(board, proof, scope())
        case proofs.BlockTree():
            return _by_block_tree(board, proof, scope)
        case proofs.Nesting():
            return _by_nesting(board, proof, scope)


def _by_molecules(board: Board, proof: proofs.Molecules) -> _Rule:
    """Land on glue points, and keep the parent in their forest: once the thief steps down, he never comes up.

    While he climbs, the child that he came from is kept instead, so that he cannot turn back.
    """
    parent = _rooted([(board.vertex(a), board.vertex(b)) for a, b, _, _ in proof.molecules])

    def rule(thief: int, cops: Team) -> Team | None:
        if thief not in parent:
            return None
        above = cops & {parent[thief]}
        return above or frozenset(sorted(cop for cop in cops if parent.get(cop) == thief)[:1])

    return rule


def _rooted(links: list[tuple[int, int]]) -> dict[int, int | None]:
    """The parent of each vertex of a forest."""
    neighbours = defaultdict(list)
    for a, b in links:
        neighbours[a].append(b)
        neighbours[b].append(a)
    parent: dict[int, int | None] = {}
    for root in neighbours:
        unexplored: list[tuple[int, int | None]] = [] if root in parent else [(root, None)]
        while unexplored:
            v, above = unexplored.pop()
            parent[v] = above
            unexplored += [(w, v) for w in neighbours[v] if w not in parent]
    return parent


def _by_table(board: Board, proof: proofs.Table) -> _Rule:
    """Take the earliest step whose cops are in place."""
    vertices = list(map(board.vertex, proof.vertices))
    bit = {v: 1 << i for i, v in enumerate(vertices)}
    kept_at: dict[int, list[int]] = {v: [] for v in vertices}
    for i, kept in proof.steps:
        kept_at[vertices[i]].append(kept)
    steps = {v: Family(masks) for v, masks in kept_at.items()}

    def rule(thief: int, cops: Team) -> Team | None:
        if thief not in steps:
            return None
        usable = steps[thief].subsets_of(sum(bit.get(cop, 0) for cop in cops))
        kept = proofs.members(steps[thief].masks[(usable & -usable).bit_length() - 1])
        return None if len(kept) == proof.bound else frozenset(vertices[i] for i in kept)

    return rule


def _by_steps(vertices: list[int], steps: Sequence[Sequence[int]], team_size: int) -> _Rule:
    """Take the earliest step whose cops are in place."""
    index = {v: i for i, v in enumerate(vertices)}
    numbers_at: list[dict[tuple[int, ...], int]] = [{} for _ in vertices]
    for number, (i, *kept) in enumerate(steps):
        numbers_at[i].setdefault(tuple(kept), number)

    def rule(thief: int, cops: Team) -> Team | None:
        if thief not in index:
            return None
        numbers, held = numbers_at[index[thief]], {index[cop] for cop in cops if cop in index}
        if len(numbers) < 1 << len(held):
            kept = next(filter(held.issuperset, numbers))
        else:
            subsets = (subset for size in range(len(held) + 1) for subset in combinations(sorted(held), size))
            kept = min(filter(numbers.__contains__, subsets), key=numbers.__getitem__)
        return None if len(kept) == team_size else frozenset(vertices[i] for i in kept)

    return rule


def _by_gated_table(board: Board, proof: proofs.GatedTable, scope: Scope) -> _Rule:
    """Keep the closed gate that is furthest from the root, and play the steps with the cops beyond it."""
    vertices = list(map(board.vertex, proof.vertices))
    index = {v: i for i, v in enumerate(vertices)}
    root_side = cache(Layers(followers(board, scope, vertices, "the table"), lambda steps: None).root_side)
    gates_at = defaultdict(set)
    for _, *gate in proof.gates:
        gates_at[gate[0]].add(tuple(gate))
    chase = _by_steps(vertices, proof.steps, proof.chasing)

    def rule(thief: int, cops: Team) -> Team | None:
        if thief not in index:
            return None
        held = {index[cop] for cop in cops if cop in index}
        closed = [gate for i in held for gate in gates_at[i] if held.issuperset(gate)]
        behind = [gate for gate in closed if not root_side(gate).holds(index[thief])]
        if not behind:
            return chase(thief, cops)
        gate = max(behind, key=lambda gate: (root_side(gate).size, gate))
        staying = chase(thief, frozenset(vertices[i] for i in held - set(gate) if not root_side(gate).holds(i)))
        return None if staying is None else staying.union(vertices[i] for i in gate)

    return rule


def _by_block_tree(board: Board, proof: proofs.BlockTree, scope: _LazyScope) -> _Rule:
    """Play by the inner proof, and keep the cop on the gate of the thief's part.

    While he climbs there is none. One in a part just below is kept instead, which shortens the plays that turn back.
    """
    vertices = list(map(board.vertex, proof.vertices))
    parts, gates = parts_and_gates(proof)
    part_of = dict(zip(vertices, parts, strict=True))
    gate_of = {v: vertices[gate] for v, gate in zip(vertices, gates, strict=True) if gate != NO_GATE}
    inner_rule = _rule_of(board, proof.inner, cache(lambda: inner_scope(board, proof, scope())))

    def rule(thief: int, cops: Team) -> Team | None:
        staying = inner_rule(thief, cops) if thief in part_of else None
        if staying is None:
            return None
        if gate_of.get(thief) in cops:
            return staying | {gate_of[thief]}
        return staying.union(
            sorted(cop for cop in cops if cop in gate_of and part_of[gate_of[cop]] == part_of[thief])[:1]
        )

    return rule


def _by_nesting(board: Board, proof: proofs.Nesting, scope: _LazyScope) -> _Rule:
    """Land on guards, and play each subproof by its own rule. The cops on the guards around the thief stay."""
    order = list(map(board.vertex, proof.order))
    place = {v: i for i, v in enumerate(order)}
    watched = {order[start]: range(start, end) for start, end in proof.guards}
    rule_at: dict[int, _Rule] = dict.fromkeys(watched, lambda thief, cops: frozenset())
    for start, end, inner in proof.blocks:
        stretch = order[start:end]
        rule_at |= dict.fromkeys(stretch, _rule_of(board, inner, partial(_part_of, scope, stretch)))

    def rule(thief: int, cops: Team) -> Team | None:
        staying = rule_at[thief](thief, cops) if thief in rule_at else None
        if staying is None:
            return None
        return staying | {cop for cop in cops if place[thief] in watched.get(cop, ())}

    return rule
