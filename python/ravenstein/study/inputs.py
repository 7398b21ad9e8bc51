"""Everything that a build reads, loaded and validated together."""

from dataclasses import dataclass, field, replace
from pathlib import Path

import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.errors import Problems
from ravenstein.readers import read_counts
from ravenstein.readers.options import KINDS_OF_RATES
from ravenstein.study.boundaries import read_outlines
from ravenstein.study.checks import age_scheme, check_settings, check_splits
from ravenstein.study.controls import check_controls
from ravenstein.study.ethnic_groups import ethnic_labels, groups_of, read_group_rules, read_overrides
from ravenstein.study.planning.labour_market import read_labour_market
from ravenstein.study.plausibility import check_homes, check_mothers
from ravenstein.study.rate_tables import RateTable, check_rate_tables, load_rate_table
from ravenstein.study.recodes import Geography, Recodes, read_recodes
from ravenstein.study.scenario_checks import check_group_totals
from ravenstein.study.small_areas.loading import load_small_areas
from ravenstein.study.sources import LoadedSource, Reader, match_source, read_source
from ravenstein.study.spec import Source, Study
from ravenstein.study.spec_file import load_study, study_file
from ravenstein.study.split_tables import warn_of_split_tables, whole_ids
from ravenstein.study.zones import Zones, read_distances, read_zones


@dataclass(frozen=True, eq=False)
class Inputs:
    path: Path
    study: Study
    zones: Zones
    distances: pd.DataFrame | None
    ages: tuple[AgeGroup, ...]
    ethnic_labels: pd.DataFrame
    sources: list[LoadedSource]
    whole_ids: list[int] = field(default_factory=list)
    rate_tables: list[RateTable] = field(default_factory=list)
    group_rules: pd.DataFrame = field(default_factory=pd.DataFrame)
    # GeoJSON, by zone.
    outlines: dict[str, str] = field(default_factory=dict)
    labour_market: pd.DataFrame = field(default_factory=pd.DataFrame)
    # With each one's zone as the grouping `zone`.
    small_areas: Zones | None = None
    small_area_sources: list[LoadedSource] = field(default_factory=list)
    small_area_outlines: dict[str, str] = field(default_factory=dict)

    @property
    def warnings(self) -> list[str]:
        sources: list[LoadedSource | RateTable] = [*self.sources, *self.rate_tables, *self.small_area_sources]
        notes = ((source.spec.file, note) for source in sources for note in source.notes if note.is_warning)
        return list(dict.fromkeys(f"{Path(file).name}: {note.detail}" for file, note in notes))


def load_inputs(location: Path, read: Reader = read_counts) -> Inputs:
    """Read a study and all its files. `InputError` lists every problem that could be found."""
    path = study_file(location)
    problems = Problems()
    study = load_study(path, problems)
    folder = path.parent
    zones = None
    distances = None
    overrides: dict[str, str] = {}
    with problems.gathering():
        zones = read_zones(folder / study.zones)
        if any(source.other_zones == "external" for source in study.sources):
            zones = zones.with_elsewhere()
        distances = read_distances(folder / study.distances, zones) if study.distances else None
    with problems.gathering():
        overrides = read_overrides(folder / study.ethnic_groups) if study.ethnic_groups else {}
    recodes = _read_every_recodes(folder, study, zones, problems) if zones else {}

    market = pd.DataFrame()
    with problems.gathering():
        if study.labour_market and zones:
            market = read_labour_market(
                folder / study.labour_market, zones, study.other_zones in ("ignore", "external")
            )
    geography = Geography(zones, [recodes[study.recodes]] if study.recodes in recodes else []) if zones else None
    small = load_small_areas(path, study, geography, read, problems)
    outlines = {}
    with problems.gathering():
        if study.boundaries and geography:
            outlines = read_outlines(folder / study.boundaries, small.with_their_zones(geography))

    sources = []
    of_counts = [spec for spec in study.sources if spec.kind not in KINDS_OF_RATES and spec.level == "zone"]
    for spec in of_counts:
        with problems.gathering():
            if source := _load_source(folder, study, spec, zones, recodes, read):
                sources.append(source)
    is_all_read = len(sources) == len(of_counts) and small.is_all_read
    with problems.gathering():
        sources += small.standing_in(folder, sources, zones) if zones and is_all_read else []
    wholes = whole_ids(sources)
    ages = age_scheme(study, sources, problems)
    labels = ethnic_labels(sources, overrides, problems, wholes)
    rate_tables = []
    rules = pd.DataFrame()
    if zones is not None and is_all_read:
        of_people = [number for number, source in enumerate(sources, start=1) if source.spec.kind == "population"]
        groups = groups_of(labels, of_people)
        rate_tables = _load_rate_tables(folder, study, zones, groups, problems)
        rules = read_group_rules(folder, study, zones, groups, problems)
        check_group_totals(path, study.projection.scenarios if study.projection else [], groups, problems)
        check_controls(sources, problems, set(zones.frame["zone_code"][zones.frame["is_external"]]))
        check_splits(sources, problems)
        check_mothers(study, sources, problems)
        check_homes(path, study, zones, sources, problems)
        check_settings(path, study, zones, sources, ages, problems)
    problems.raise_any()
    assert zones is not None
    warn_of_split_tables(sources)
    inputs = Inputs(path, study, zones, distances, ages, labels, sources, wholes, rate_tables, rules, outlines, market)
    return replace(
        inputs, small_areas=small.areas, small_area_sources=small.sources, small_area_outlines=small.outlines
    )


def _load_rate_tables(
    folder: Path, study: Study, zones: Zones, groups: set[str], problems: Problems
) -> list[RateTable]:
    tables = []
    for spec in (spec for spec in study.sources if spec.kind in KINDS_OF_RATES):
        with problems.gathering():
            tables.append(load_rate_table(folder, spec, zones, groups))
    if len(tables) == len(study.sources):
        problems.add(folder, "its only sources are rates", "Add the population that they are to be applied to.")
    check_rate_tables(tables, problems)
    return tables


def _read_every_recodes(folder: Path, study: Study, zones: Zones, problems: Problems) -> dict[str, Recodes]:
    """By file name. A faulty file is left out."""
    names = [study.recodes, *(source.recodes for source in study.sources if source.level == "zone")]
    recodes = {}
    for name in dict.fromkeys(filter(None, names)):
        with problems.gathering():
            recodes[name] = read_recodes(folder / name, zones)
    return recodes


def _load_source(
    folder: Path, study: Study, spec: Source, zones: Zones | None, recodes: dict[str, Recodes], read: Reader
) -> LoadedSource | None:
    """The source, or None if its zones or recodes were faulty: it is then read only to find more faults."""
    table = read_source(folder, spec, frozenset(zones.names if zones else ()), read)
    needed = list(filter(None, [spec.recodes, study.recodes]))
    if zones is None or not recodes.keys() >= set(needed):
        return None
    geography = Geography(zones, [recodes[name] for name in needed])
    return match_source(folder, spec, table, geography, may_lend=study.other_zones == "external")
