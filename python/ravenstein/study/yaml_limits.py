"""Refuse YAML that is too large, too deep or too full of aliases, before anything is built from it."""

from dataclasses import dataclass
from pathlib import Path

import yaml

from ravenstein.errors import InputError

MOST_CHARACTERS = 1_000_000
MOST_LEVELS = 30
MOST_VALUES = 200_000


@dataclass
class _Extent:
    """Of a value with its aliases written out."""

    values: int = 1
    levels: int = 0


def require_within_limits(path: Path, text: str) -> None:
    """The parser's events are read one at a time, so this neither recurses nor expands anything."""
    if len(text) > MOST_CHARACTERS:
        what = f"it is longer than {MOST_CHARACTERS:,} characters"
        raise InputError.at(path, what, "Put counts in files of their own, and list those as sources.")
    anchored: dict[str | None, _Extent] = {}
    unfinished: list[tuple[str | None, _Extent]] = [(None, _Extent())]
    for event in yaml.parse(text, yaml.SafeLoader):
        where = f"{path}, line {event.start_mark.line + 1}" if event.start_mark else str(path)
        if isinstance(event, yaml.CollectionStartEvent):
            unfinished.append((event.anchor, _Extent(levels=1)))
        elif (finished := _finished(event, unfinished, anchored, where)) is not None:
            _, parent = unfinished[-1]
            parent.values, parent.levels = parent.values + finished.values, max(parent.levels, finished.levels + 1)
        _check(where, len(unfinished) - 2, unfinished[-1][1])


def _finished(
    event: yaml.Event, unfinished: list[tuple[str | None, _Extent]], anchored: dict[str | None, _Extent], where: str
) -> _Extent | None:
    """The value that this event completes, if any."""
    if isinstance(event, yaml.CollectionEndEvent):
        anchor, extent = unfinished.pop()
        anchored[anchor] = extent
        return extent
    if isinstance(event, yaml.AliasEvent):
        if any(anchor == event.anchor for anchor, _ in unfinished):
            raise InputError.at(where, f"the alias *{event.anchor} is inside what it stands for", "Remove it.")
        return anchored.get(event.anchor, _Extent())
    return _Extent() if isinstance(event, yaml.ScalarEvent) else None


def _check(where: str, levels_above: int, extent: _Extent) -> None:
    if levels_above + extent.levels > MOST_LEVELS:
        raise InputError.at(where, f"it is nested more than {MOST_LEVELS} levels deep", "Check its brackets.")
    if extent.values > MOST_VALUES:
        what = f"with its aliases written out it holds more than {MOST_VALUES:,} values"
        raise InputError.at(where, what, "Use fewer aliases inside one another.")
