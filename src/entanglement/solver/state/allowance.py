"""Keep the tables of a plan within what the certificate has left for them."""

from entanglement.solver.state.cost import Cost
from entanglement.solver.state.plan import Plan


def writable(plan: Plan, spent: Cost) -> Plan:
    """The plan, with guards in place of the tables that do not fit beside a lower proof of cost `spent`."""
    guard_end, kept = plan.guard_end.copy(), []
    # The tables whose loss would raise the bound the most have the first claim.
    for subplan in sorted(plan.subplans, key=lambda s: s.bound - len(s.vertices) - int(plan.depth[s.start])):
        cost = subplan.cost(subplan.end - subplan.start)
        if (spent + cost).is_allowed:
            spent += cost
            kept.append(subplan)
        else:
            # `realize` puts the table's vertices first in its stretch, and the others in topological order.
            guarded = subplan.end - subplan.start if subplan.is_stored else len(subplan.vertices)
            guard_end[subplan.start : subplan.start + guarded] = subplan.end
    return plan if len(kept) == len(plan.subplans) else Plan(plan.order, guard_end, tuple(kept))
