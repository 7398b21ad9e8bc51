"""The wider age groups that pages and workbooks show."""

from collections.abc import Sequence

from ravenstein.ages import AgeGroup

# Children, young adults, two stages of working life, the old and the very old. Each takes the first bound that exists.
_BROAD_BOUNDS = ((16, 15), (25,), (45,), (65,), (85, 80, 75))


def five_year_bands(labels: Sequence[str]) -> dict[str, str]:
    """The band of each age group, youngest first. A group that is already wider stays as it is."""
    groups = _groups(labels)
    return _bands(groups, [group.start for group in groups if group.start % 5 == 0 or group.stop - group.start >= 5])


def broad_bands(labels: Sequence[str]) -> dict[str, str]:
    groups = _groups(labels)
    starts = [group.start for group in groups]
    found = [bound for choices in _BROAD_BOUNDS for bound in [each for each in choices if each in starts][:1]]
    return _bands(groups, found if len(found) > 1 else starts)


def _groups(labels: Sequence[str]) -> list[AgeGroup]:
    return sorted(AgeGroup.from_label(label) for label in labels if label != "all")


def _bands(groups: list[AgeGroup], bounds: list[int]) -> dict[str, str]:
    runs: list[list[AgeGroup]] = []
    for group in groups:
        if not runs or group.start in bounds:
            runs.append([])
        runs[-1].append(group)
    return {group.label: AgeGroup(run[0].start, run[-1].stop).label for run in runs for group in run}


def as_relation(bands: dict[str, str], alias: str = "bands") -> str:
    """SQL for a table of age_group, band and band_order. Labels of ages hold only digits and signs."""
    order = {band: place for place, band in enumerate(dict.fromkeys(bands.values()))}
    rows = [f"('{group}', '{band}', {order[band]})" for group, band in bands.items()] + ["('all', 'All ages', -1)"]
    return f"(values {', '.join(rows)}) as {alias} (age_group, band, band_order)"
