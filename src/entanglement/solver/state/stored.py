"""A certificate that a run starts from, in the solver's own terms."""

from __future__ import annotations

from functools import cached_property, partial

import numpy as np

from entanglement.base.collector import collector_paused
from entanglement.base.limits import DEFAULT_LIMITS, Limits
from entanglement.certificates import proofs
from entanglement.certificates.certificate import Bounds, Certificate, CertificateLike, as_certificate
from entanglement.certificates.verify.board import Board
from entanglement.certificates.verify.verifier import verify_on
from entanglement.graph.core import Graph
from entanglement.graph.digraph import Ints, ints, numbers
from entanglement.graph.labels import Labels
from entanglement.solver.state.cost import ALLOWANCE, Cost
from entanglement.solver.state.minors import MinorModel, core_on
from entanglement.solver.state.plan import Plan, Subplan
from entanglement.solver.state.search import Refuted


@collector_paused()
def checked(graph: Graph, certificate: CertificateLike, limits: Limits = DEFAULT_LIMITS) -> Stored:
    return Stored(Board(graph, limits), as_certificate(certificate, limits))


class Stored:
    """The certificate is checked first. Its `plan` and its core speak of the graph's vertex numbers."""

    def __init__(self, board: Board, certificate: Certificate) -> None:
        self._board, self.size = board, len(board.labels)
        self._lower_proof, self.upper = certificate.lower_proof, certificate.upper_proof
        lower = verify_on(board, Certificate(self._lower_proof, None)).lower
        self._lower_steps = board.steps
        self.bounds = Bounds(lower, verify_on(board, Certificate(None, self.upper)).upper)
        self._upper_steps = board.steps - self._lower_steps
        self.certificate = certificate

    @cached_property
    def lower(self) -> Refuted:
        size = len(Certificate(self._lower_proof, None).to_json())
        return Refuted(self.bounds.lower, self._lower_proof, Cost(self._lower_steps, min(size, ALLOWANCE.bytes // 2)))

    @cached_property
    def upper_cost(self) -> Cost:
        return Cost(self._upper_steps, min(len(Certificate(None, self.upper).to_json()), ALLOWANCE.bytes // 2))

    @cached_property
    def plan(self) -> Plan | None:
        return self._plan_of(self.upper) if self.upper else None

    def _numbers(self, labels: Labels) -> Ints:
        return ints(list(map(self._board.vertex, labels)))

    def _plan_of(self, proof: proofs.UpperProof) -> Plan:
        size = self.size
        if not isinstance(proof, proofs.Nesting):
            return Plan(numbers(size), np.zeros(size, np.int32), (self._subplan(0, size, proof, size),))
        guard_end, (starts, ends) = np.zeros(size, np.int32), ints(proof.guards).reshape(-1, 2).T
        guard_end[starts] = ends
        total = sum(block.end - block.start for block in proof.blocks)
        return Plan(self._numbers(proof.order), guard_end, tuple(self._subplan(*each, total) for each in proof.blocks))

    def _subplan(self, start: int, end: int, proof: proofs.InnerProof, total: int) -> Subplan:
        """It is charged its part of what the whole upper proof cost."""
        if isinstance(proof, proofs.Molecules):
            vertices = self._numbers([v for a, b, dead, _ in proof.molecules for v in (a, b, *dead)])
        else:
            vertices = self._numbers(proof.vertices)
        cost = Cost(self.upper_cost.steps * (end - start) // total, self.upper_cost.bytes * (end - start) // total)
        return Subplan(start, end, proof.bound, vertices, partial(_as_it_is, proof), lambda _: cost, is_stored=True)

    def core_within(self, host: MinorModel, place: Ints) -> MinorModel | None:
        """The stored core as a core of `host`, in whose larger digraph the graph's vertex v is `place[v]`, or -1."""
        proof = self.lower.proof
        if not isinstance(proof, proofs.Core):
            return None
        branches = [place[self._numbers(branch)] for branch in proof.branches]
        branch_of = np.full(len(host.branch_of) + 1, -1, np.int32)
        for number, branch in enumerate(branches):
            branch_of[branch] = number
        roots = np.append(host.branch_of, -1)[[branch[0] for branch in branches]]
        if roots.min() < 0 or len(set(roots.tolist())) < len(roots):
            return None
        branch_of = branch_of[host.roots]
        branch_of[roots] = numbers(len(roots))
        return core_on(host.digraph, branch_of, ints(roots), isinstance(proof, proofs.ButterflyCore))


def _as_it_is(proof: proofs.InnerProof, vertices: Labels) -> proofs.InnerProof:
    return proof
