"""How the cops win."""

from collections.abc import Sequence

from entanglement.base.text import counted, show, show_all
from entanglement.certificates import proofs

_PARTS_LOOKED_AT = 1000


def explain_capture(proof: proofs.UpperProof, undirected: bool) -> str:
    match proof:
        case proofs.Molecules(molecules):
            return _explain_molecules(molecules)
        case proofs.Table() | proofs.SparseTable():
            return _explain_table(proof)
        case proofs.GatedTable():
            return _explain_gated_table(proof)
        case proofs.BlockTree():
            return _explain_block_tree(proof)
        case proofs.Nesting() if proof.blocks:
            return _explain_guards_and_rest(proof, undirected)
        case proofs.Nesting():
            return _explain_guards(proof, undirected)


def _explain_molecules(molecules: Sequence[proofs.Molecule]) -> str:
    if not molecules:
        return "there are no edges"
    first = molecules[:3]
    described = "; ".join(
        f"glue {show(a)}, {show(b)}" + (f" with dead {show_all(dead)}" if dead else "") for a, b, dead, _ in first
    )
    glued = " glued as a forest" if len(molecules) > 1 else ""
    return f"{counted(len(molecules), 'molecule')}{glued} ({described}{'; ...' * (len(molecules) > len(first))})"


def _explain_table(proof: proofs.Table | proofs.SparseTable) -> str:
    positions = counted(len(proof.steps), "position")
    return (
        f"a search found a strategy for {counted(proof.bound, 'cop')}, as a table of {positions}. "
        "Each has a move that brings capture closer, whatever the thief does."
    )


def _explain_gated_table(proof: proofs.GatedTable) -> str:
    return (
        f"the cops drive the thief away from {show(proof.vertices[0])}. "
        "Some hold a gate: a few vertices that cut off his way back. "
        "The others catch him or close a gate further on, and that frees the first."
    )


def _explain_block_tree(proof: proofs.BlockTree) -> str:
    """The inner proof is left out: it may be a hundred levels deep, and its loops are not in the user's graph."""
    hanging = (gate for start, gate in proof.parts[:_PARTS_LOOKED_AT] if gate != start)
    gates = [proof.vertices[gate] for gate in list(dict.fromkeys(hanging))[:9]]
    named = f" ({show_all(gates, ', ')})" if gates else ""
    return (
        f"{counted(len(proof.parts), 'part')} hang together like a tree, each by one gate vertex{named}. "
        f"One cop waits at the gate behind the thief, and {proof.inner.bound} more can catch him in his last part."
    )


def _explain_guards(proof: proofs.Nesting, undirected: bool) -> str:
    if not proof.bound:
        return "there is no cycle to run on"
    guards = _guards(proof)
    if proof.bound == 1:
        return f"every cycle passes {'through' if len(proof.guards) == 1 else 'a hub, one per component:'} {guards}"
    if len(proof.guards) <= proof.bound:
        left = "no edge (a vertex cover)" if undirected else "no cycle (a feedback vertex set)"
        return f"deleting {guards} leaves {left}. A cop stays on each that the thief visits, until he has no move."
    if undirected:
        name, component, left = f"tree-depth is at most {proof.bound + 1:,}", "component", "edge"
    else:
        name, component, left = f"cycle rank is at most {proof.bound:,}", "strong component", "cycle"
    return (
        f"the {name}. No {left} is left after {proof.bound:,} rounds of deleting one vertex from each {component}. "
        f"One cop for each round waits at those vertices ({guards})."
    )


def _explain_guards_and_rest(proof: proofs.Nesting, undirected: bool) -> str:
    inner = [block.proof for block in proof.blocks]
    hardest, count = max(inner, key=lambda each: each.bound), len(proof.guards)
    rest = explain_capture(hardest, undirected)
    if len(inner) > 1:
        rest = f"{rest.removesuffix('.')}. The same goes for {counted(len(inner) - 1, 'other place')}"
    rest = rest.removesuffix(".") + "."
    if not count:
        return f"the thief ends up in one {'' if undirected else 'strong '}component. There, {rest}"
    if count + hardest.bound > proof.bound:
        return f"cops wait at {_guards(proof)}, and move on as the thief is shut in. Where he ends up, {rest}"
    if undirected and all(isinstance(each, proofs.Molecules) for each in inner):
        is_forest = all(isinstance(each, proofs.Molecules) and not _has_dead_points(each.molecules) for each in inner)
        left = "a forest" if is_forest else "a forest of molecules"
        return (
            f"deleting {counted(count, 'vertex', 'vertices')} ({_guards(proof)}) leaves {left}. A cop stays "
            f"on {'it' if count == 1 else 'each'} once the thief has been there. Two more corner him in a tree."
        )
    waiting = "a cop waits at one vertex" if count == 1 else f"{count:,} cops wait at one vertex each"
    return f"{waiting} ({_guards(proof)}). For the rest, {rest}"


def _has_dead_points(molecules: Sequence[proofs.Molecule]) -> bool:
    """Without any, the molecules are the edges of a forest."""
    if isinstance(molecules, proofs.LazyMolecules):
        return molecules.dead_count > 0
    return any(molecule.dead for molecule in molecules)


def _guards(proof: proofs.Nesting) -> str:
    return show_all([proof.order[start] for start, _ in proof.guards[:9]], ", ")
