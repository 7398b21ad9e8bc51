"""What a warehouse says of its own study."""

from collections.abc import Iterable, Sequence

import pandas as pd
from duckdb import DuckDBPyConnection

from ravenstein.errors import InputError, Problems, listing
from ravenstein.readers.meaning.area_labels import name_key
from ravenstein.study.projection_spec import Scenario
from ravenstein.study.scenario_checks import check_group_totals, check_scenarios
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones

# An aggregate: a sum is observed only if all that went into it was, and otherwise takes its weakest label.
LEAST_CERTAIN = (
    "arg_min(basis, case basis when 'assumed' then 1 when 'estimated' then 2 when 'reconstructed' then 3"
    " when 'observed' then 5 else 4 end)"
)
# The columns that put a row in a zone.
ZONE_COLUMNS = ("zone_code", "origin_code", "destination_code", "birth_zone_code", "residence_zone_code")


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


def check_against(
    connection: DuckDBPyConnection, where: object, scenarios: Sequence[Scenario], problems: Problems
) -> None:
    """Check scenarios against the zones, sources and groups of the study that was built."""
    check_scenarios(where, scenarios, stored_study(connection), stored_zones(connection), problems)
    groups = connection.execute("select distinct ethnic_group from fct_population where ethnic_group != 'all'")
    check_group_totals(where, scenarios, [group for (group,) in groups.fetchall()], problems)


def find_zone(connection: DuckDBPyConnection, label: str) -> str:
    """The code of the zone with this code or name."""
    zones = stored_zones(connection)
    if code := zones.find(label):
        return code
    described = {code: f"{name} ({code})" for code, name in zones.names.items()}
    if namesakes := [described[code] for code, name in zones.names.items() if name_key(name) == name_key(label)]:
        raise InputError.at("--zone", f"'{label}' could be {listing(namesakes)}", "Give its code.")
    holders = [described[code] for code, name in zones.names.items() if name_key(label) in name_key(name)]
    remedy = f"The nearest are {listing(holders)}." if holders else zones.nearest(label).strip()
    remedy = remedy or f"The zones are {listing(list(described.values()))}."
    raise InputError.at("--zone", f"'{label}' is not a zone", remedy)
