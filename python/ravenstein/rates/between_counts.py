"""A population for a year that lies between two that were counted."""

import numpy as np

from ravenstein.arrays import Floats
from ravenstein.grid import AGE, TRACE, ZONE


def between(before: Floats, after: Floats, years_since: int, years_until: int, width: int) -> Floats:
    """Each zone's share of an age goes evenly from one count to the other. The nation is followed by cohort.

    So a baby boom grows older, while a university's students stay the same age.
    """
    share_of_way = years_since / (years_since + years_until)
    at_each_age = (1 - share_of_way) * before + share_of_way * after
    steps_since, steps_until, closed = years_since // width, years_until // width, before.shape[AGE] - 1
    if years_since % width or years_until % width or steps_since + steps_until >= closed:
        return at_each_age
    first, last, nation = (np.log(people.sum(axis=ZONE)[:closed] + TRACE) for people in (before, after, at_each_age))
    wave = _by_cohort(first, last, steps_since, steps_until) - nation
    # Following cohorts evenly is itself an error where nothing changes, so it counts only as far as the ages do.
    limit = np.abs(last - first).max(axis=0)
    at_each_age[:, :closed] *= np.exp(wave.clip(-limit, limit))
    return at_each_age


def _by_cohort(first: Floats, last: Floats, steps_since: int, steps_until: int) -> Floats:
    """The log size of each age, on the line between its cohort's two counts."""
    steps, ages = steps_since + steps_until, np.arange(len(first))
    growth = (last[steps:] - first[:-steps]) / steps
    # A cohort that was born since, or is now in the open group, grows as the nearest that is seen twice.
    per_step = growth[(ages - steps_since).clip(0, len(growth) - 1)]
    from_first = first[(ages - steps_since).clip(min=0)] + steps_since * per_step
    from_last = last[(ages + steps_until).clip(max=len(last) - 1)] - steps_until * per_step
    return np.asarray(np.where((ages < steps_since)[:, None, None], from_last, from_first))
