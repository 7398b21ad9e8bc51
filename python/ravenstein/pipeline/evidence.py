"""The harmonised margins, as the estimator's space and evidence."""

import math
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.balancing import Space, Table
from ravenstein.estimation import Estimator, Evidence, Settings, flow_space
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.pipeline.frames import frame_of, pivot, positions, study_of
from ravenstein.pipeline.rows import Relation

# Up to this many zones, keeping every corridor costs nothing.
DENSE_ZONES = 100
ALL_YEARS = 9999
KEPT_CELLS = 1_000_000
LETTERS = {"O": ORIGIN, "D": DESTINATION, "A": AGE, "S": SEX, "E": ETHNIC}
COLUMNS = {ORIGIN: "origin_code", DESTINATION: "destination_code", AGE: "age_group", SEX: "sex", ETHNIC: "ethnic_group"}


@dataclass(frozen=True, eq=False)
class FlowEvidence:
    """`source_ids` finds a source by the name that its evidence carries."""

    space: Space
    evidence: list[Evidence]
    truths: list[Evidence]
    composition: Composition | None
    settings: Settings
    max_stored_cells: int
    source_ids: dict[str, int]

    _estimators: dict[int, Estimator] = field(default_factory=dict)

    def estimator(self) -> Estimator:
        return self.as_of(ALL_YEARS)

    def as_of(self, year: int) -> Estimator:
        """An estimator that knows nothing later than `year`.

        Several models ask, so the one that knows everything is kept, and in a small study all are.
        """
        populations = self.composition.populations if self.composition else {}
        year = ALL_YEARS if year >= max([*populations, *(each.year for each in self.evidence)]) else year
        estimator = self._estimators.get(year)
        if estimator is None:
            people = {each: table for each, table in populations.items() if each <= year}
            known = [each for each in self.evidence if each.year <= year]
            settings = (
                self.settings if any(SEX in each.dims for each in known) else replace(self.settings, sex_adjustment=())
            )
            estimator = Estimator(
                self.space,
                known,
                settings,
                Composition(self.space, people) if people else None,
                may_fill=year != ALL_YEARS,
            )
            if year == ALL_YEARS or math.prod(self.space.shape(self.space.dims)) <= KEPT_CELLS:
                self._estimators[year] = estimator
        return estimator


_lock = threading.Lock()
_loaded: dict[object, FlowEvidence | None] = {}


def letters(*margins: Iterable[str]) -> str:
    """Margins by their usual names: OD+OA+DA+AS."""
    named = [
        [
            position
            for position, dim in enumerate(LETTERS.values())
            if dim in margin or (CORRIDOR in margin and position < 2)
        ]
        for margin in map(set, margins)
    ]
    return "+".join("".join(list(LETTERS)[position] for position in each) for each in sorted(named))


def load_evidence(
    cells: Relation, margins: Relation, members: Relation, population: Relation, settings: Relation
) -> FlowEvidence | None:
    """None if the study has no control, or fewer than two zones. Loaded once for all a run's models."""
    tables = (cells, margins, members, population, settings)
    fingerprint = tuple(
        tuple(each.set_alias("each_row").aggregate("count(*), bit_xor(hash(each_row))").fetchall()) for each in tables
    )
    with _lock:
        if fingerprint not in _loaded:
            _loaded.clear()
            _loaded[fingerprint] = _load(*tables)
        return _loaded[fingerprint]


def _load(
    cells: Relation, margins: Relation, members: Relation, population: Relation, settings: Relation
) -> FlowEvidence | None:
    described, covered = margins.order("margin_id").df(), members.order("member_order, member").df()
    whole = covered[covered["margin_id"].isna()]
    labels = {letter: list(whole["member"][whole["dimension"] == letter]) or ["all"] for letter in "ZASE"}
    years = cells.project("margin_id, year").distinct().df().merge(described, on="margin_id")
    if not (years["use"] == "control").any() or len(labels["Z"]) < 2:
        return None
    space = flow_space(labels["Z"], labels["A"], labels["S"], labels["E"], _corridors_in_use(cells, years, labels["Z"]))
    evidence, truths, source_ids = list[Evidence](), list[Evidence](), dict[str, int]()
    for margin in described.to_dict("records"):
        name = str(margin["file_name"])
        if source_ids.setdefault(name, margin["source_id"]) != margin["source_id"]:
            name = f"{name} (source {margin['source_id']})"
            source_ids[name] = margin["source_id"]
        tables = _margin_evidence(space, cells, margin, name, covered[covered["margin_id"] == margin["margin_id"]])
        (truths if margin["use"] == "truth" else evidence).extend(tables)
    chosen = study_of(settings).estimation
    options = Settings(chosen.smoothing, chosen.extrapolation, tuple(map(AgeGroup.from_label, chosen.sex_adjustment)))
    composition = _composition(space, population)
    return FlowEvidence(space, evidence, truths, composition, options, chosen.max_stored_cells, source_ids)


def _composition(space: Space, population: Relation) -> Composition | None:
    people = frame_of(
        population.filter("ethnic_group != 'all'").project(
            "year, zone_code, age_group as age, sex, ethnic_group, population"
        )
    )
    if set(people["ethnic_group"].unique()) != set(space.labels[ETHNIC]):
        return None
    dims = [
        ORIGIN,
        *(dim for dim in (AGE, SEX) if set(space.labels[dim]) <= set(people[dim].unique()) - {"all"}),
        ETHNIC,
    ]
    years = sorted(people["year"].unique().tolist())
    counts = pivot(
        people, "population", year=years, zone_code=space.labels[ORIGIN], **{dim: space.labels[dim] for dim in dims[1:]}
    )
    return Composition(
        space, {year: Table(dims, table) for year, table in zip(years, counts, strict=True) if table.any()}
    )


def _corridors_in_use(cells: Relation, years: pd.DataFrame, zones: list[str]) -> tuple[Any, Any] | None:
    """Where every year has a control by corridor, only corridors that someone used need any memory."""
    controls = years[years["use"] == "control"]
    by_corridor = controls[controls["dimensions"].str.startswith("OD")]
    if set(by_corridor["year"]) != set(controls["year"]) or len(zones) <= DENSE_ZONES:
        return None
    used = frame_of(
        cells.filter("origin_code is not null and destination_code is not null and (flow > 0 or is_suppressed)")
        .project("origin_code, destination_code")
        .distinct()
    )
    origins, destinations = positions(used["origin_code"], zones), positions(used["destination_code"], zones)
    # A zone with flows out and none in may have missing corridors, which mirror the others.
    lacks_in, lacks_out = ~np.isin(origins, destinations), ~np.isin(destinations, origins)
    mirrored = (destinations * len(zones) + origins)[lacks_in | lacks_out]
    flat = np.unique(np.concatenate([origins * len(zones) + destinations, mirrored]))
    return (flat // len(zones), flat % len(zones)) if len(flat) else None


def _margin_evidence(
    space: Space, cells: Relation, margin: dict[Any, Any], name: str, covered: pd.DataFrame
) -> list[Evidence]:
    plain = [LETTERS[letter] for letter in margin["dimensions"]]
    dims = space.ordered(plain)
    columns = ", ".join(["year", "flow", "is_estimated", "is_suppressed", *(COLUMNS[dim] for dim in plain)])
    frame = frame_of(cells.filter(f"margin_id = {margin['margin_id']}").project(columns))
    index = {dim: positions(frame[COLUMNS[dim]], space.labels[dim]) for dim in plain}
    if CORRIDOR in dims and space.pairs is not None:
        index[CORRIDOR] = space.pairs.find(index[ORIGIN], index[DESTINATION])
    is_listed = np.all([index[dim] >= 0 for dim in dims], axis=0) if dims else np.ones(len(frame), dtype=bool)
    flat = (
        np.ravel_multi_index([index[dim].clip(min=0) for dim in dims], space.shape(dims))
        if dims
        else np.zeros(len(frame), dtype=np.int64)
    )
    # A suppressed part of a merged cell leaves the known parts standing as its estimate.
    counts = np.where(frame["is_suppressed"] & (frame["flow"] == 0), np.nan, frame["flow"])
    masks = tuple(
        Table(
            dim, np.isin(np.array(space.labels[dim]), covered["member"][covered["dimension"] == letter].to_numpy(str))
        )
        for dim, letter in ((ORIGIN, "Z"), (DESTINATION, "Z"), (AGE, "A"), (SEX, "S"))
        if dim in plain
    )
    evidence = []
    for year in np.unique(frame["year"]).tolist():
        rows = np.flatnonzero((frame["year"] == year).to_numpy() & is_listed)
        evidence.append(
            Evidence(
                source=name,
                year=year,
                dims=dims,
                positions=np.asarray(flat)[rows],
                counts=counts[rows],
                use=margin["use"],
                measure=f"{margin['interval_years']}-year {margin['measure']}",
                rank=margin["margin_id"],
                covers=masks,
                is_estimated=frame["is_estimated"].to_numpy()[rows],
                rounding=margin["rounding"],
                merged=max(1.0, margin["cell_count"] / len(frame)),
            )
        )
    return evidence
