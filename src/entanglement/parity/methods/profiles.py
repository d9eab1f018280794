"""The algebra of profiles, in plain Python. docs/method/parity.md proves each rule.

Let a play end when it arrives at an *exit*. A strategy of Even that wins all endless plays has a *profile*: for each
exit that Odd can reach, the worst highest priority on the way there. An arc carries the priority of its tail.
Even's *options* are the profiles that he can achieve, without those that another one beats.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeAlias

from entanglement.parity.arena import EVEN

Profile: TypeAlias = Mapping[int, int]
Options: TypeAlias = list[Profile]
# Is told how many profiles are about to be compared, and may raise to end the work.
Count: TypeAlias = Callable[[int], None]


def liking(priority: int) -> int:
    """How well Even likes it: high odd < low odd < low even < high even."""
    return priority if priority % 2 == EVEN else -priority


def beats(one: Profile, other: Profile) -> bool:
    """It has no further exits, and is nowhere worse. So a profile beats itself."""
    return all(x in other and liking(priority) >= liking(other[x]) for x, priority in one.items())


def best(profiles: Iterable[Profile], count: Count) -> Options:
    kept: Options = []
    for profile in profiles:
        count(1 + len(kept))
        if not any(beats(other, profile) for other in kept):
            kept = [other for other in kept if not beats(profile, other)] + [profile]
    return kept


def after(priority: int, options: Options) -> Options:
    """The same options, seen from one arc earlier. Some may now beat others."""
    return [{x: max(priority, highest) for x, highest in profile.items()} for profile in options]


def even_chooses(branches: Iterable[Options], count: Count) -> Options:
    """He has the options of every branch."""
    return best((profile for options in branches for profile in options), count)


def odd_chooses(branches: Iterable[Options], count: Count) -> Options:
    """Even must have a profile ready for each branch, and gets the worst of them at each exit."""
    together: Options = [{}]
    for options in branches:
        together = best((_worse(one, other) for one in together for other in options), count)
    return together


def closed(v: int, options: Options, count: Count) -> Options:
    """The options of v, once v is no exit any more. Odd could repeat an odd return for ever, and gains by no other."""
    safe = (profile for profile in options if v not in profile or profile[v] % 2 == EVEN)
    return best(({x: priority for x, priority in profile.items() if x != v} for profile in safe), count)


def _worse(one: Profile, other: Profile) -> Profile:
    return {**one, **other} | {x: min(one[x], other[x], key=liking) for x in one.keys() & other.keys()}
