"""Open a published warehouse for reading, and ask what it says of its own study."""

from collections.abc import Iterable, Sequence
from pathlib import Path

import duckdb
import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein import SCHEMA_VERSION
from ravenstein.ages import AgeGroup
from ravenstein.errors import InputError, Problems, listing
from ravenstein.projection.scenario import Scenario
from ravenstein.readers.meaning.area_labels import name_key
from ravenstein.study.scenario_checks import check_group_totals, check_scenarios
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones
from ravenstein.warehouse.folder import WAREHOUSE

# An aggregate: a sum is observed only if all that went into it was, and otherwise takes its weakest label.
LEAST_CERTAIN = (
    "arg_min(basis, case basis when 'assumed' then 1 when 'estimated' then 2 when 'reconstructed' then 3"
    " when 'observed' then 5 else 4 end)"
)
# The columns that put a row in a zone.
ZONE_COLUMNS = ("zone_code", "origin_code", "destination_code", "birth_zone_code", "residence_zone_code")

# Children, young adults, two stages of working life, the old and the very old. Each takes the first bound that exists.
_BROAD_BOUNDS = ((16, 15), (25,), (45,), (65,), (85, 80, 75))


def warehouse_file(location: Path) -> Path:
    return location if location.is_file() else location / WAREHOUSE


def connect(location: Path, may_write_files: bool = False) -> duckdb.DuckDBPyConnection:
    """A connection to a warehouse, or to the one in a folder, that cannot change it."""
    path = warehouse_file(location)
    if not path.is_file():
        raise InputError.at(
            path, "there is no warehouse here", "Run `ravenstein build` first, or name its folder with --out."
        )
    try:
        connection = duckdb.connect(path, read_only=True, config={"enable_external_access": may_write_files})
        ((version,),) = connection.execute("select schema_version from audit_build").fetchall()
    except duckdb.Error as error:
        raise InputError.at(
            path,
            f"it cannot be opened as a warehouse ({error})",
            "Close any program that is writing to it, or build it again.",
        ) from None
    if version > SCHEMA_VERSION:
        raise InputError.at(
            path, f"it has schema version {version}, newer than this release's {SCHEMA_VERSION}", "Upgrade Ravenstein."
        )
    return connection


def is_synthetic(connection: duckdb.DuckDBPyConnection) -> bool:
    return bool(connection.execute("select is_synthetic from audit_build").fetchall()[0][0])


def has_table(connection: DuckDBPyConnection, name: str) -> bool:
    """A warehouse from an earlier release lacks some."""
    query = "from information_schema.tables where table_name = ? and table_catalog = current_database()"
    return bool(connection.execute(query, [name]).fetchall())


def age_labels(connection: DuckDBPyConnection) -> list[str]:
    return [label for (label,) in connection.execute("select age_group from dim_age").fetchall()]


def in_zone(columns: Iterable[str], code: str) -> str | None:
    """The SQL condition for a table's rows that touch a zone, or None if it is not by zone."""
    text = "'" + code.replace("'", "''") + "'"
    return " or ".join(f"{column} = {text}" for column in columns if column in ZONE_COLUMNS) or None


def stored_study(connection: DuckDBPyConnection) -> Study:
    return Study.model_validate_json(connection.execute("select study_json from audit_build").fetchall()[0][0])


def stored_zones(connection: DuckDBPyConnection) -> Zones:
    frame = connection.execute("select zone_code, zone_name, is_external from dim_zone order by zone_order").df()
    return Zones(frame, pd.DataFrame())


def area_names(connection: DuckDBPyConnection) -> dict[str, str]:
    """Those of the small areas, by code."""
    if not has_table(connection, "dim_small_area"):
        return {}
    return dict(connection.execute("select area_code, area_name from dim_small_area").fetchall())


def stored_groups(connection: DuckDBPyConnection) -> list[str]:
    groups = connection.execute("select distinct ethnic_group from fct_population where ethnic_group != 'all'")
    return sorted(group for (group,) in groups.fetchall())


def check_against(
    connection: DuckDBPyConnection, where: object, scenarios: Sequence[Scenario], problems: Problems
) -> None:
    """Check scenarios against the zones, sources and groups of the study that was built."""
    check_scenarios(where, scenarios, stored_study(connection), stored_zones(connection), problems)
    check_group_totals(where, scenarios, stored_groups(connection), problems)


def find_zone(connection: DuckDBPyConnection, label: str) -> str:
    """The code of the zone with this code or name."""
    return _find(stored_zones(connection), label, "--zone", "zone")


def find_small_area(connection: DuckDBPyConnection, label: str) -> tuple[str, str]:
    """The code of the small area with this code or name, and its zone's."""
    has_any = has_table(connection, "dim_small_area")
    rows = (
        connection.execute("select area_code, area_name, zone_code from dim_small_area").fetchall() if has_any else []
    )
    if not rows:
        raise InputError.at("--area", "the study has no small areas", "Add `small_areas` to it, and build again.")
    code = _find(Zones.named({area: name for area, name, _ in rows}), label, "--area", "small area")
    return code, next(zone for area, _, zone in rows if area == code)


def _find(zones: Zones, label: str, option: str, noun: str) -> str:
    if code := zones.find(label):
        return code
    described = {code: f"{name} ({code})" for code, name in zones.names.items()}
    if namesakes := [described[code] for code, name in zones.names.items() if name_key(name) == name_key(label)]:
        raise InputError.at(option, f"'{label}' could be {listing(namesakes)}", "Give its code.")
    holders = [described[code] for code, name in zones.names.items() if name_key(label) in name_key(name)]
    remedy = f"The nearest are {listing(holders)}." if holders else zones.nearest(label).strip()
    remedy = remedy or f"The {noun}s are {listing(list(described.values()))}."
    raise InputError.at(option, f"'{label}' is not a {noun}", remedy)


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
