"""The harmonised margins, as the estimator's space and evidence."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Bools, Ints
from ravenstein.balancing import Space, Table
from ravenstein.estimation import Evidence, Settings, flow_space
from ravenstein.estimation.composition import Composition
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.estimation.flow_evidence import FlowEvidence
from ravenstein.frames import pivot, positions
from ravenstein.pipeline.tables import Relation, frame_of, only_row

# Up to this many zones, keeping every corridor costs nothing.
DENSE_ZONES = 100
LETTERS = {"O": ORIGIN, "D": DESTINATION, "A": AGE, "S": SEX, "E": ETHNIC}
COLUMNS = {ORIGIN: "origin_code", DESTINATION: "destination_code", AGE: "age_group", SEX: "sex", ETHNIC: "ethnic_group"}


def letters(*margins: Iterable[str]) -> str:
    """Margins by their usual names: OD+OA+DA+AS."""
    names = []
    for margin in map(set, margins):
        dims = margin | {ORIGIN, DESTINATION} if CORRIDOR in margin else margin
        names.append("".join(letter for letter, dim in LETTERS.items() if dim in dims))
    return "+".join(sorted(names, key=lambda name: [list(LETTERS).index(letter) for letter in name]))


def load_evidence(
    cells: Relation, margins: Relation, members: Relation, population: Relation, settings: Relation
) -> FlowEvidence | None:
    """None if the study has no control, or fewer than two zones."""
    described = margins.order("margin_id").df()
    covered = members.order("member_order, member").df()
    space = _space(cells, described, covered[covered["margin_id"].isna()])
    if space is None:
        return None
    evidence: list[Evidence] = []
    truths: list[Evidence] = []
    source_ids: dict[str, int] = {}
    for margin in described.to_dict("records"):
        name = str(margin["file_name"])
        if source_ids.setdefault(name, margin["source_id"]) != margin["source_id"]:
            name = f"{name} (source {margin['source_id']})"
            source_ids[name] = margin["source_id"]
        tables = _margin_evidence(space, cells, margin, name, covered[covered["margin_id"] == margin["margin_id"]])
        (truths if margin["use"] == "truth" else evidence).extend(tables)
    chosen = only_row(settings)
    adjusted_ages = tuple(map(AgeGroup.from_label, chosen["sex_adjustment"].split()))
    options = Settings(chosen["smoothing"], chosen["extrapolation"], adjusted_ages)
    composition = _composition(space, population)
    is_external = np.isin(
        np.array(space.labels[ORIGIN]),
        covered["member"][covered["is_external"].fillna(False).astype(bool)].to_numpy(str),
    )
    most_cells = int(chosen["max_stored_cells"])
    return FlowEvidence(space, evidence, truths, composition, options, most_cells, source_ids, is_external)


def _space(cells: Relation, margins: pd.DataFrame, members: pd.DataFrame) -> Space | None:
    zones, ages, sexes, groups = (
        list(members["member"][members["dimension"] == letter]) or ["all"] for letter in "ZASE"
    )
    years = cells.project("margin_id, year").distinct().df().merge(margins, on="margin_id")
    if not (years["use"] == "control").any() or len(zones) < 2:
        return None
    return flow_space(zones, ages, sexes, groups, _corridors_in_use(cells, years, zones))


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
    origins = positions(used["origin_code"], zones)
    destinations = positions(used["destination_code"], zones)
    # A zone with flows out and none in may have missing corridors, which mirror the others.
    lacks_in = ~np.isin(origins, destinations)
    lacks_out = ~np.isin(destinations, origins)
    mirrored = (destinations * len(zones) + origins)[lacks_in | lacks_out]
    flat = np.unique(np.concatenate([origins * len(zones) + destinations, mirrored]))
    return (flat // len(zones), flat % len(zones)) if len(flat) else None


def _margin_evidence(
    space: Space, cells: Relation, margin: dict[Any, Any], name: str, covered: pd.DataFrame
) -> list[Evidence]:
    """One for each year of the margin."""
    plain = [LETTERS[letter] for letter in margin["dimensions"]]
    columns = ", ".join(["year", "flow", "is_estimated", "is_suppressed", *(COLUMNS[dim] for dim in plain)])
    frame = frame_of(cells.filter(f"margin_id = {margin['margin_id']}").project(columns))
    places, is_in_space = places_of(space, frame, plain)
    # A suppressed part of a merged cell leaves the known parts standing as its estimate.
    counts = np.where(frame["is_suppressed"] & (frame["flow"] == 0), np.nan, frame["flow"])
    evidence = []
    for year in np.unique(frame["year"]).tolist():
        rows = np.flatnonzero((frame["year"] == year).to_numpy() & is_in_space)
        evidence.append(
            Evidence(
                source=name,
                year=year,
                dims=space.ordered(plain),
                positions=places[rows],
                counts=counts[rows],
                use=margin["use"],
                measure=f"{margin['interval_years']}-year {margin['measure']}",
                rank=margin["margin_id"],
                covers=_covers(space, covered[covered["year"] == year], plain),
                is_estimated=frame["is_estimated"].to_numpy()[rows],
                rounding=margin["rounding"],
                merged=max(1.0, margin["cell_count"] / len(frame)),
            )
        )
    return evidence


def places_of(space: Space, frame: pd.DataFrame, plain: list[str]) -> tuple[Ints, Bools]:
    """Each row's place in the flattened table over these dimensions, and whether it has one."""
    dims = space.ordered(plain)
    if not dims:
        return np.zeros(len(frame), dtype=np.int64), np.ones(len(frame), dtype=bool)
    index = {dim: positions(frame[COLUMNS[dim]], space.labels[dim]) for dim in plain}
    if CORRIDOR in dims and space.pairs is not None:
        index[CORRIDOR] = space.pairs.find(index[ORIGIN], index[DESTINATION])
    places = np.ravel_multi_index([index[dim].clip(min=0) for dim in dims], space.shape(dims))
    return np.asarray(places), np.all([index[dim] >= 0 for dim in dims], axis=0)


def _covers(space: Space, covered: pd.DataFrame, plain: list[str]) -> tuple[Table, ...]:
    """Masks whose product is what a margin covers in one year: all that any of its table's parts does."""
    by_part = [_masks(space, rows, plain) for _, rows in covered.groupby("table_id")]
    if len(by_part) == 1:
        return by_part[0]
    dims = space.ordered(dim for dim in plain if dim != ETHNIC)
    return (
        (Table(dims, np.any([space.product(masks, dims) > 0 for masks in by_part], axis=0)),)
        if dims and by_part
        else ()
    )


def _masks(space: Space, covered: pd.DataFrame, plain: list[str]) -> tuple[Table, ...]:
    masks = []
    for dim, letter in ((ORIGIN, "Z"), (DESTINATION, "Z"), (AGE, "A"), (SEX, "S")):
        if dim in plain:
            members = covered["member"][covered["dimension"] == letter].to_numpy(str)
            masks.append(Table(dim, np.isin(np.array(space.labels[dim]), members)))
    return tuple(masks)
