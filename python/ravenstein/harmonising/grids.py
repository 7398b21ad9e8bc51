"""Choose the age groups that results are published in, and the finer ones that they are computed in."""

from collections.abc import Sequence
from statistics import median_high

from ravenstein.ages import OLD_AGE, AgeGroup, scheme

USUAL_WIDTH = 5


def published_ages(ages: list[AgeGroup], least_width: int) -> list[AgeGroup]:
    """The study's groups, made of one width if need be: a cohort must pass from one to the next in each step."""
    widths = {age.stop - age.start for age in ages[:-1]}
    if not _has_whole_lives(ages) or (len(widths) == 1 and min(widths) >= least_width):
        return ages
    width = least_width if least_width > 1 else USUAL_WIDTH
    return list(scheme(range(0, max(ages[-1].start, width) + 1, width)))


def computed_ages(published: list[AgeGroup], counted: Sequence[list[AgeGroup]], least_width: int) -> list[AgeGroup]:
    """The finest groups of one width that add up to those `published`, and that every source has `counted`."""
    if not all(map(_has_whole_lives, [published, *counted])) or not published[-1].is_open:
        return published
    published_width = published[0].stop
    finest = max(least_width, *(usual_width(ages) for ages in counted))
    width = min((width for width in range(finest, published_width) if published_width % width == 0), default=None)
    width = width or published_width
    oldest = min(ages[-1].start for ages in counted) // width * width
    return list(scheme(range(0, max(oldest, published[-1].start) + 1, width)))


def fitting_step(ages: list[AgeGroup], step: int) -> list[AgeGroup]:
    if not _has_whole_lives(ages) or not ages[-1].is_open or step % ages[0].stop == 0:
        return ages
    return list(scheme(range(ages[-1].start + 1)))


def in_fives(ages: list[AgeGroup]) -> list[AgeGroup]:
    """Single years as five-year groups, and any other ages as they are."""
    if not _has_whole_lives(ages) or not ages[-1].is_open or ages[0].stop > 1:
        return ages
    return list(scheme(range(0, ages[-1].start + 1, USUAL_WIDTH)))


def usual_width(ages: Sequence[AgeGroup]) -> int:
    return median_high(age.stop - age.start for age in ages)


def _has_whole_lives(ages: list[AgeGroup]) -> bool:
    return len(ages) > 1 and ages[0].start == 0 and ages[-1].stop >= OLD_AGE
