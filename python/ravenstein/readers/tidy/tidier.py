"""From every cell that was printed to the finest cells only, each once."""

import functools
import operator

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.labels import NOT_STATED, TOTAL, fold
from ravenstein.readers.layout.cells import NON_MOVERS
from ravenstein.readers.meaning import age_labels
from ravenstein.readers.options import LABEL_COLUMNS, Note
from ravenstein.readers.tidy.totals import Subtotal, cell_ids, check_subtotal, fill_suppressed, grand_totals

# ONS prints a nation once among the nations and again above its own districts.
_NATIONS = frozenset(
    {"wales", "w92000004", "england", "e92000001", "scotland", "s92000003", "northern ireland", "n92000002"}
)


def relabelled(column: pd.Series, new: dict[str, str]) -> pd.Categorical:
    codes, labels = pd.factorize(np.array([new.get(label, label) for label in column.cat.categories], dtype=object))
    return pd.Categorical.from_codes(
        codes.astype(np.int32)[column.cat.codes.to_numpy()], pd.Index(labels, dtype=object)
    )


def members(column: pd.Series) -> list[str]:
    """The labels in use, in the order of the file."""
    is_used = np.bincount(column.cat.codes, minlength=len(column.cat.categories)) > 0
    return list(column.cat.categories[is_used])


def _is_part_of(part: str, whole: str) -> bool:
    """Nomis shortens some wholes: 'Asian' stands beside 'Asian/Asian British: Indian'."""
    family = whole.removesuffix(": Total")
    is_shortened = family.isalpha() and ":" in part and fold(part).startswith(f"{fold(family)} ")
    return part != whole and (part.startswith(f"{family}:") or is_shortened)


class Tidier:
    """`frame` holds the cells of the chosen sheets; its `sheet` column points into `wheres`."""

    def __init__(self, frame: pd.DataFrame, wheres: list[str], base: float, hint: str, is_tidy: bool) -> None:
        self.frame = frame.assign(is_estimated=False)
        self.wheres, self.base, self.hint, self.is_tidy = wheres, base, hint, is_tidy
        self.notes: list[Note] = []
        self.problems = Problems()

    def run(self) -> pd.DataFrame:
        self._drop_non_flows()
        self._merge_spellings()
        self._refuse_repeats()
        self.problems.raise_any()
        subtotals = self._age_subtotals() + self._ethnic_subtotals()
        for dim in self.dims:
            labels = members(self.frame[dim])
            inner = {each.whole for each in subtotals if each.dim == dim}
            parts = [label for label in labels if label not in (TOTAL, "", *inner)]
            if TOTAL in labels and parts:
                subtotals.append(Subtotal(dim, TOTAL, parts))
        self._settle(subtotals)
        self.problems.raise_any()
        return self._without_empty_dimensions()

    @property
    def dims(self) -> list[str]:
        return [dim for dim in LABEL_COLUMNS if dim in self.frame]

    def _at(self, position: int) -> str:
        return f"{self.wheres[self.frame['sheet'].iloc[position]]}, row {self.frame['row'].iloc[position]}"

    def _first_with_age(self, group: AgeGroup) -> str:
        return self._at(int((self.frame["age"] == group.label).to_numpy().argmax()))

    def _leave_out(self, rows: pd.Series, step: str, detail: str) -> None:
        if rows.any():
            self.notes.append(Note(step, detail, float(self.frame["count"][rows].sum())))
            self.frame = self.frame[~rows]

    def _drop_non_flows(self) -> None:
        if "origin" in self.frame:
            self._leave_out(
                self.frame["origin"] == NON_MOVERS, "non_movers_left_out", "People who did not move were left out."
            )
        for dim in self.dims:
            if NOT_STATED in self.frame[dim].cat.categories:
                self.frame = self.frame[(self.frame[dim] != NOT_STATED) | (self.frame["count"] != 0)]

    def _merge_spellings(self) -> None:
        if "ethnicity" in self.frame:
            first: dict[str, str] = {}
            spelled = {
                label: first.setdefault(label.casefold(), label) for label in self.frame["ethnicity"].cat.categories
            }
            self.frame = self.frame.assign(ethnicity=relabelled(self.frame["ethnicity"], spelled))
        if "age" in self.frame:
            implied = age_labels.implied_groups([label for label in members(self.frame["age"]) if label[0].isdigit()])
            if implied:
                old, new = next(iter(implied.items()))
                self.notes.append(
                    Note("ages_implied", f"Age {old} was read as {new}{', and so on' if len(implied) > 1 else ''}.")
                )
                self.frame = self.frame.assign(age=relabelled(self.frame["age"], implied))

    def _refuse_repeats(self) -> None:
        ids = cell_ids(self.frame, self.dims)
        ordered = np.sort(ids)
        if not (ordered[1:] == ordered[:-1]).any():
            return
        if "zone" in self.frame and not self.is_tidy:
            is_nation = self.frame["zone"].isin(
                [label for label in members(self.frame["zone"]) if fold(label) in _NATIONS]
            )
            is_echo = (self.frame.duplicated([*self.dims, "count"]) & is_nation).to_numpy()
            self.frame, ids = self.frame[~is_echo], ids[~is_echo]
        repeats = np.flatnonzero(pd.Series(ids).duplicated())
        for position in repeats[:LISTED].tolist():
            earlier = self._at(int((ids == ids[position]).argmax())).removeprefix(
                self._at(position).rpartition("row")[0]
            )
            cell = ", ".join(f"{dim} {label}" for dim in self.dims if (label := self.frame[dim].iloc[position]))
            what = f"the cell ({cell}) is repeated: it is also at {earlier}"
            self.problems.add(self._at(position), what, f"Keep one of the duplicates, or add them up.{self.hint}")
        if len(repeats) > LISTED:
            self.problems.add(self.wheres[0], f"{len(repeats) - LISTED:,} more cells are repeated")

    def _age_subtotals(self) -> list[Subtotal]:
        if "age" not in self.frame:
            return []
        by_year = (
            self.frame.groupby("year", observed=True)["age"] if "year" in self.frame else [(None, self.frame["age"])]
        )
        # Each year may have its own groups.
        schemes = {
            year: frozenset(AgeGroup.from_label(label) for label in members(ages) if label[0].isdigit())
            for year, ages in by_year
        }
        every = frozenset[AgeGroup]().union(*schemes.values())
        found: list[Subtotal] = []
        for groups in set(schemes.values()):
            wholes = age_labels.subtotals(groups)
            extras = age_labels.nested_extras(groups - wholes.keys())
            if clash := age_labels.overlap(groups - wholes.keys() - set(extras)):
                self.problems.add(
                    self._first_with_age(clash[1]),
                    f"ages {clash[0].label} and {clash[1].label} overlap",
                    "Use groups that do not overlap.",
                )
            elif any(
                other.isdisjoint(functools.reduce(operator.iadd, wholes.values(), [])) and other & wholes.keys()
                for other in schemes.values()
            ):
                self.problems.add(
                    self.wheres[0],
                    "an age group is a subtotal in one year and a finest group in another",
                    "Put those years in separate files.",
                )
            found += [Subtotal("age", whole.label, [part.label for part in parts]) for whole, parts in wholes.items()]
            for extra in extras:
                self._leave_out(
                    self.frame["age"] == extra.label,
                    "nested_age_left_out",
                    f"Ages {extra.label} lie inside another group and were left out.",
                )
        # Past 90 a sparse table may have no one at all of some age.
        for gap in [
            gap for gap in age_labels.gaps(every) if gap.start <= 90 or (gap.stop - gap.start > 5 and gap.start < 100)
        ]:
            after = min(group for group in every if group.start == gap.stop)
            self.problems.add(
                self._first_with_age(after),
                f"there is a gap in the ages: nothing covers {gap.label}",
                "Add the missing ages, with 0 if there were none.",
            )
        self.problems.raise_any()
        return list({each.whole: each for each in found}.values())

    def _ethnic_subtotals(self) -> list[Subtotal]:
        """'White' beside 'White: Irish' is a subtotal."""
        labels = members(self.frame["ethnicity"]) if "ethnicity" in self.frame else []
        families = {label: [part for part in labels if _is_part_of(part, label)] for label in labels}
        return [Subtotal("ethnicity", whole, parts) for whole, parts in families.items() if parts]

    def _settle(self, subtotals: list[Subtotal]) -> None:
        hidden = self.frame["count"].isna()
        grand = grand_totals(self.frame, subtotals)
        if hidden.any():
            fill_suppressed(self.frame, subtotals + grand)
        is_whole = np.zeros(len(self.frame), dtype=bool)
        for subtotal in grand + subtotals:
            published = self.frame.assign(count=self.frame["count"].mask(hidden))[~is_whole]
            self.notes += check_subtotal(published, subtotal, self.base, self.wheres, self.problems)
            is_whole |= subtotal.is_whole(self.frame)
        self.frame = self.frame[~is_whole] if is_whole.any() else self.frame
        filled = self.frame["count"][self.frame["is_estimated"]]
        if len(filled):
            self.notes.append(
                Note(
                    "suppressed_filled",
                    f"{len(filled):,} suppressed cells were filled from their totals.",
                    float(filled.sum()),
                )
            )
        if len(unfilled := np.flatnonzero(self.frame["count"].isna())):
            detail = (
                f"{len(unfilled):,} suppressed cells have no total in the file to fill them from; the first is at"
                f" {self._at(int(unfilled[0]))}."
            )
            self.notes.append(Note("suppressed_unfilled", detail, is_warning=True))

    def _without_empty_dimensions(self) -> pd.DataFrame:
        frame = self.frame
        for dim in self.dims:
            labels = members(frame[dim])
            # A census counts migrants 'aged 1 and over', which is all of them.
            if set(labels) <= {TOTAL, ""} or (dim == "age" and labels in (["0+"], ["1+"])):
                frame = frame.drop(columns=dim)
            else:
                frame = frame.assign(**{dim: frame[dim].cat.set_categories(pd.Index(labels, dtype=object))})
        return frame.reset_index(drop=True)
