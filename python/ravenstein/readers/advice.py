"""Advice that has been tried. An option is offered only if the file reads with it, with the size of the result."""

from collections.abc import Callable
from itertools import islice

import pandas as pd

from ravenstein.errors import InputError, Problem
from ravenstein.readers.layout.row_labels import quoted
from ravenstein.readers.options import Choice, Offer, ReadOptions

MOST_TRIED = 8
MOST_OFFERED = 3
# A file may leave several things open at once.
MOST_TOGETHER = 3

# Gives a file's counts, with no advice of its own.
Reader = Callable[[ReadOptions], pd.Series]


def with_tried_offers(error: InputError, options: ReadOptions, read: Reader) -> InputError:
    """The same faults, the first `Choice` among them followed by those of its offers that work."""
    problems = [Problem(problem.where, problem.what, problem.remedy) for problem in error.problems]
    for position, choice in enumerate(error.problems):
        if isinstance(choice, Choice):
            tried = (_tried([offer], options, read) for offer in choice.offers[:MOST_TRIED])
            sentences = islice(filter(None, tried), MOST_OFFERED)
            problems[position] = Problem(choice.where, choice.what, " ".join([choice.remedy, *sentences]))
            break
    return InputError(*problems)


def _tried(offers: list[Offer], options: ReadOptions, read: Reader) -> str | None:
    """A sentence on what the last of `offers` gives, with the first offer of any choice that it leaves open."""
    options = offers[-1].applied(options)
    try:
        counts = read(options)
    except InputError as error:
        choice = error.problems[0]
        if isinstance(choice, Choice) and choice.offers and len(offers) < MOST_TOGETHER:
            return _tried([*offers, choice.offers[0]], options, read)
        return None
    if not counts.sum():
        return None
    return f"{_in_words(offers)} gives {len(counts):,} cells, {counts.sum():,.0f} in all."


def _in_words(offers: list[Offer]) -> str:
    """As keys of a source, and as flags."""
    keys = [f"`sheet: {quoted(offer.labels[0])}`" for offer in offers if offer.heading is None]
    flags = [f"--sheet {quoted(offer.labels[0])}" for offer in offers if offer.heading is None]
    wanted = []
    for offer in offers:
        if offer.heading is not None:
            labels = ", ".join(map(quoted, offer.labels))
            wanted.append(f"{quoted(offer.heading)}: {labels if len(offer.labels) == 1 else f'[{labels}]'}")
            flags += [f"--where {quoted(f'{offer.heading}={label}')}" for label in offer.labels]
    if wanted:
        keys.append(f"`where: {{{', '.join(wanted)}}}`")
    return f"{' with '.join(keys)} on the source, or {' '.join(flags)},"
