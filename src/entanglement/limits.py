"""Programs may import `Limits` from here, where earlier releases had it."""

from entanglement.base.limits import Limits as Limits
