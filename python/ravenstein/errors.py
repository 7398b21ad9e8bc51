"""Errors that are the user's to fix, and the wording they share."""

import difflib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

LISTED = 20


@dataclass(frozen=True)
class Problem:
    """One fault in the input: where it is, what is wrong and what to do."""

    where: str
    what: str
    remedy: str = ""

    def __str__(self) -> str:
        return f"{self.where}: {self.what}. {self.remedy}".strip()


class InputError(ValueError):
    """Bad input or usage. The command line prints each problem and exits with status 2."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    @classmethod
    def at(cls, where: object, what: str, remedy: str = "") -> "InputError":
        return cls(Problem(str(where), what, remedy))

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class RunError(RuntimeError):
    """A failure that the input does not explain. The command line exits with status 1."""


class Problems:
    """Gathers faults, so that one run can report them all."""

    def __init__(self) -> None:
        self.found: list[Problem] = []

    def add(self, where: object, what: str, remedy: str = "") -> None:
        self.found.append(Problem(str(where), what, remedy))

    @contextmanager
    def gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.found.extend(error.problems)

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*dict.fromkeys(self.found))


def suggestion(word: str, choices: Iterable[str]) -> str:
    """'Did you mean ...? ' with the nearest choices, or nothing if none is near."""
    spelled = {choice.casefold(): choice for choice in choices}
    near = difflib.get_close_matches(word.casefold(), spelled, n=2, cutoff=0.6)
    return f"Did you mean {' or '.join(repr(spelled[each]) for each in near)}? " if near else ""


def listing(items: Sequence[object], most: int = 8) -> str:
    shown = ", ".join(map(str, items[:most]))
    return shown if len(items) <= most else f"{shown} and {len(items) - most:,} more"


def year_runs(years: Iterable[int]) -> str:
    """'2011, 2014-2018'."""
    runs: list[list[int]] = []
    for year in sorted(set(years)):
        if runs and year == runs[-1][-1] + 1:
            runs[-1].append(year)
        else:
            runs.append([year])
    return listing([str(run[0]) if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs])
