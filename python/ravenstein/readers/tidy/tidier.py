"""From every cell that was printed to the finest cells only, each once."""

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import LISTED, Problems
from ravenstein.readers.labels import NO_AREA, NON_MOVERS, NOT_STATED, OPEN_AGES, TOTAL, fold
from ravenstein.readers.meaning import age_labels
from ravenstein.readers.options import LABEL_COLUMNS, Note
from ravenstein.readers.publishers import PUBLISHED
from ravenstein.readers.tidy.totals import Subtotal, cell_ids, check_subtotal, fill_suppressed, grand_totals

_FREE_LABELS = ("ethnicity", "household_type")
_REPEATS = "If it is a duplicate, delete it. If the rows are of different places or things, add a column that says so."


def _is_part_of(part: str, whole: str) -> bool:
    """A whole may be shortened: 'Asian' stands beside 'Asian/Asian British: Indian'."""
    family = whole.removesuffix(": Total")
    is_shortened = family.isalpha() and ":" in part and fold(part).startswith(f"{fold(family)} ")
    return part != whole and (part.startswith(f"{family}:") or is_shortened)


def _age_groups(ages: pd.Series) -> frozenset[AgeGroup]:
    return frozenset(AgeGroup.from_label(label) for label in members(ages) if label[0].isdigit())


def _has_only_the_wholes(scheme: frozenset[AgeGroup], wholes: dict[AgeGroup, list[AgeGroup]]) -> bool:
    """Whether a year's groups include another year's subtotals and none of their parts."""
    parts = [part for parts in wholes.values() for part in parts]
    return scheme.isdisjoint(parts) and not scheme.isdisjoint(wholes)


def _may_be_empty(gap: AgeGroup) -> bool:
    """Past 90 a sparse table may have no one at all of a few ages, and past 100 of any number."""
    return gap.start >= 100 or (gap.start > 90 and gap.stop - gap.start <= 5)


class Tidier:
    """`frame` holds the cells of the chosen sheets; its `sheet` column points into `wheres`."""

    def __init__(self, frame: pd.DataFrame, wheres: list[str], base: float, hint: str, is_tidy: bool) -> None:
        self.frame = frame.assign(is_estimated=False)
        self.wheres = wheres
        self.base = base
        self.hint = hint
        self.is_tidy = is_tidy
        self.notes: list[Note] = []
        self.problems = Problems()

    def run(self) -> pd.DataFrame:
        self._drop_non_flows()
        self._match_sides()
        self._drop_marked_diagonal()
        self._merge_spellings()
        self._refuse_repeats()
        self.problems.raise_any()
        self._settle_ages()
        subtotals = self._age_subtotals() + self._family_subtotals()
        for dim in self.dims:
            labels = members(self.frame[dim])
            inner = {subtotal.whole for subtotal in subtotals if subtotal.dim == dim}
            parts = [label for label in labels if label not in (TOTAL, NO_AREA, *inner)]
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

    def _match_sides(self) -> None:
        """Areas in capitals on one side only take the other side's spelling."""
        if {"origin", "destination"} <= set(self.frame):
            for side, other in (("origin", "destination"), ("destination", "origin")):
                own = self.frame[side].cat.categories
                others = self.frame[other].cat.categories
                spelled = {label.upper(): label for label in others if label.upper() not in others and label not in own}
                if spelled.keys() & set(own):
                    self.frame = self.frame.assign(**{side: relabelled(self.frame[side], spelled)})

    def _drop_marked_diagonal(self) -> None:
        """A mark all down the diagonal says that those cells do not apply, and not that they are secret."""
        if not {"origin", "destination"} <= set(self.frame) or not self.frame["count"].hasnans:
            return
        origins = self.frame["origin"].cat
        destinations = self.frame["destination"].cat
        places = origins.categories.get_indexer(destinations.categories)[destinations.codes]
        is_diagonal = (places == origins.codes) & (self.frame["origin"] != TOTAL)
        if is_diagonal.sum() > 1 and self.frame["count"][is_diagonal].isna().all():
            self.frame = self.frame[~is_diagonal]

    def _merge_spellings(self) -> None:
        for dim in (dim for dim in _FREE_LABELS if dim in self.frame):
            first: dict[str, str] = {}
            spelled = {label: first.setdefault(label.casefold(), label) for label in self.frame[dim].cat.categories}
            self.frame = self.frame.assign(**{dim: relabelled(self.frame[dim], spelled)})
        if "age" in self.frame:
            self._read_ages_as(age_labels.closed_bounds(members(self.frame["age"])))
            if OPEN_AGES not in (labels := members(self.frame["age"])):
                self._read_ages_as(age_labels.implied_groups([label for label in labels if label[0].isdigit()]))

    def _read_ages_as(self, implied: dict[str, str]) -> None:
        if implied:
            old, new = next(iter(implied.items()))
            detail = f"Age {old} was read as {new}{', and so on' if len(implied) > 1 else ''}."
            self.notes.append(Note("ages_implied", detail))
            self.frame = self.frame.assign(age=relabelled(self.frame["age"], implied))

    def _settle_ages(self) -> None:
        if "age" in self.frame and OPEN_AGES in members(self.frame["age"]):
            self.frame, label = with_open_ages_settled(self.frame)
            self.notes.append(
                Note("ages_implied", f"The open-ended ages, and any above the first of them, are {label}.")
            )

    def _refuse_repeats(self) -> None:
        ids = cell_ids(self.frame, self.dims)
        ordered = np.sort(ids)
        if not (ordered[1:] == ordered[:-1]).any():
            return
        if "zone" in self.frame and not self.is_tidy:
            printed_twice = [label for label in members(self.frame["zone"]) if fold(label) in PUBLISHED.repeated_areas]
            is_echo = (self.frame.duplicated([*self.dims, "count"]) & self.frame["zone"].isin(printed_twice)).to_numpy()
            self.frame = self.frame[~is_echo]
            ids = ids[~is_echo]
        repeats = np.flatnonzero(pd.Series(ids).duplicated())
        for position in repeats[:LISTED].tolist():
            earlier = self._at(int((ids == ids[position]).argmax())).removeprefix(
                self._at(position).rpartition("row")[0]
            )
            cell = ", ".join(f"{dim} {label}" for dim in self.dims if (label := self.frame[dim].iloc[position]))
            what = f"the cell ({cell}) is repeated: it is also at {earlier}"
            self.problems.add(self._at(position), what, _REPEATS + self.hint)
        if len(repeats) > LISTED:
            self.problems.add(self.wheres[0], f"{len(repeats) - LISTED:,} more cells are repeated")

    def _age_subtotals(self) -> list[Subtotal]:
        if "age" not in self.frame:
            return []
        schemes = self._age_schemes()
        by_whole: dict[str, Subtotal] = {}
        for groups in schemes:
            wholes = age_labels.subtotals(groups)
            extras = age_labels.nested_extras(groups - wholes.keys())
            self._refuse_overlaps(groups - wholes.keys() - set(extras), wholes, schemes)
            for whole, parts in wholes.items():
                by_whole[whole.label] = Subtotal("age", whole.label, [part.label for part in parts])
            for extra in extras:
                detail = f"Ages {extra.label} lie inside another group and were left out."
                self._leave_out(self.frame["age"] == extra.label, "nested_age_left_out", detail)
        self._refuse_gaps(frozenset[AgeGroup]().union(*schemes))
        self.problems.raise_any()
        return list(by_whole.values())

    def _age_schemes(self) -> set[frozenset[AgeGroup]]:
        """Each year may have its own groups."""
        if "year" not in self.frame:
            return {_age_groups(self.frame["age"])}
        return {_age_groups(ages) for _, ages in self.frame.groupby("year", observed=True)["age"]}

    def _refuse_overlaps(
        self, finest: frozenset[AgeGroup], wholes: dict[AgeGroup, list[AgeGroup]], schemes: set[frozenset[AgeGroup]]
    ) -> None:
        if clash := age_labels.overlap(finest):
            younger, older = clash
            what = f"ages {younger.label} and {older.label} overlap"
            self.problems.add(self._first_with_age(older), what, "Use groups that do not overlap.")
        elif any(_has_only_the_wholes(scheme, wholes) for scheme in schemes):
            what = "an age group is a subtotal in one year and a finest group in another"
            self.problems.add(self.wheres[0], what, "Put those years in separate files.")

    def _refuse_gaps(self, groups: frozenset[AgeGroup]) -> None:
        for gap in age_labels.gaps(groups):
            if not _may_be_empty(gap):
                after = min(group for group in groups if group.start == gap.stop)
                what = f"there is a gap in the ages: nothing covers {gap.label}"
                self.problems.add(self._first_with_age(after), what, "Add the missing ages, with 0 if there were none.")

    def _family_subtotals(self) -> list[Subtotal]:
        """'White' beside 'White: Irish' is a subtotal."""
        found = []
        for dim in (dim for dim in _FREE_LABELS if dim in self.frame):
            labels = members(self.frame[dim])
            families = {label: [part for part in labels if _is_part_of(part, label)] for label in labels}
            found += [Subtotal(dim, whole, parts) for whole, parts in families.items() if parts]
        return found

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
            if set(labels) <= {TOTAL, NO_AREA} or (dim == "age" and labels in (["0+"], ["1+"])):
                frame = frame.drop(columns=dim)
            else:
                frame = frame.assign(**{dim: frame[dim].cat.set_categories(pd.Index(labels, dtype=object))})
        return frame.reset_index(drop=True)


def relabelled(column: pd.Series, new: dict[str, str]) -> pd.Categorical:
    codes, labels = pd.factorize(np.array([new.get(label, label) for label in column.cat.categories], dtype=object))
    return pd.Categorical.from_codes(
        codes.astype(np.int32)[column.cat.codes.to_numpy()], pd.Index(labels, dtype=object)
    )


def members(column: pd.Series) -> list[str]:
    """The labels in use, in the order of the file."""
    is_used = np.bincount(column.cat.codes, minlength=len(column.cat.categories)) > 0
    return list(column.cat.categories[is_used])


def with_open_ages_settled(frame: pd.DataFrame) -> tuple[pd.DataFrame, str]:
    """The table with one open group, and its label. It starts at the lowest age at which any area's does."""
    series = pd.factorize(cell_ids(frame, [dim for dim in LABEL_COLUMNS if dim in frame and dim != "age"]))[0]
    labels = frame["age"].cat.categories
    codes = frame["age"].cat.codes.to_numpy()
    groups = [AgeGroup.from_label(label) if label[0].isdigit() else None for label in labels]
    starts = np.array([group.start if group else -1 for group in groups])[codes]
    stops = np.array([group.stop if group and not group.is_open else 0 for group in groups])[codes]
    is_open = (frame["age"] == OPEN_AGES).to_numpy()
    is_known = frame["count"].notna().to_numpy()

    own_start = pd.Series(np.where(is_known, stops, 0)).groupby(series).transform("max").to_numpy()
    is_given = is_open & is_known & (own_start > 0)
    start = int(own_start[is_given].min() if is_given.any() else stops.max())
    # The ages that an area counts in its own open group are marked as missing there.
    has_open = np.isin(series, series[is_open & is_known])
    is_covered = has_open & ~is_known & (starts >= np.maximum(own_start, start))
    is_older = (is_open | (starts >= start)) & ~is_covered

    label = f"{start}+"
    older = frame[is_older].assign(series=series[is_older])
    summed = older.drop_duplicates("series").drop(columns="series")
    summed["count"] = older.groupby("series", sort=False)["count"].sum(skipna=False).to_numpy()
    settled = pd.concat([frame[~is_older & ~is_covered], summed.assign(age=label)]).sort_index()
    ages = pd.Index(pd.unique(settled["age"].astype(object)), dtype=object)
    return settled.assign(age=pd.Categorical(settled["age"].astype(object), ages)), label
