"""What changed in the study between two builds: its settings, its zones and its sources."""

import json
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from duckdb import DuckDBPyConnection

from ravenstein.errors import listing, year_runs
from ravenstein.study.projection_spec import PRINCIPAL, Projection
from ravenstein.study.spec import Study

_BUILDS = ("old_build", "new_build")


@dataclass(frozen=True)
class _Source:
    keys: dict[str, Any]
    checksum: str | None
    years: str

    @property
    def name(self) -> str:
        return f"{PurePosixPath(self.keys['file']).name} ({self.keys['kind']})"


def changed_inputs(connection: DuckDBPyConnection) -> Iterator[str]:
    """`connection` has both builds attached."""
    builds = [
        connection.execute(f"select ravenstein_version, study_json from {name}.audit_build").fetchall()[0]
        for name in _BUILDS
    ]
    (old_version, _), (new_version, _) = builds
    if old_version != new_version:
        yield f"Ravenstein: {old_version} to {new_version}"
    old, new = (Study.model_validate_json(study).model_dump(mode="json") for _, study in builds)
    old_sources, new_sources = (
        _sources(connection, name, study.pop("sources")) for name, study in zip(_BUILDS, (old, new), strict=True)
    )
    yield from _changed_keys("", _by_name(old), _by_name(new))
    yield from _changed_zones(connection)
    yield from _changed_sources(old_sources, new_sources)


def _by_name(study: dict[str, Any]) -> dict[str, Any]:
    """Scenarios are matched by name, and a study without `projection` has the defaults."""
    projection = study["projection"] or Projection().model_dump(mode="json")
    scenarios = {scenario.pop("name"): scenario for scenario in projection["scenarios"]}
    principal = {key: value for key, value in PRINCIPAL.model_dump(mode="json").items() if key != "name"}
    return study | {"projection": projection | {"scenarios": {PRINCIPAL.name: principal} | scenarios}}


def _changed_keys(path: str, old: Any, new: Any) -> Iterator[str]:
    if not (isinstance(old, dict) and isinstance(new, dict)):
        if old != new:
            yield f"{path}: {_written(old)} to {_written(new)}"
        return
    for key in old | new:
        place = f"{path}.{key}" if path else key
        if key in old and key in new:
            yield from _changed_keys(place, old[key], new[key])
        else:
            yield f"{place}: removed" if key in old else f"{place}: added, as {_written(new[key])}"


def _written(value: Any) -> str:
    """As in the study file, without the keys that are not set."""
    if isinstance(value, dict):
        keys = [f"{key}: {_written(each)}" for key, each in value.items() if not _is_unset(each)]
        return f"{{{', '.join(keys)}}}" if keys else "not set"
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]" if value else "not set"
    if value is None or value == "":
        return "not set"
    return value if isinstance(value, str) else json.dumps(value).removesuffix(".0")


def _is_unset(value: Any) -> bool:
    return value is None or value is False or value in ([], {})


def _changed_zones(connection: DuckDBPyConnection) -> Iterator[str]:
    for change, (has, lacks) in {"removed": _BUILDS, "added": _BUILDS[::-1]}.items():
        query = f"select zone_name from {has}.dim_zone anti join {lacks}.dim_zone using (zone_code) order by zone_order"
        if names := [name for (name,) in connection.execute(query).fetchall()]:
            yield f"Zones {change}: {listing(names)}"


def _sources(connection: DuckDBPyConnection, build: str, entries: list[dict[str, Any]]) -> dict[object, _Source]:
    """By the file's name and kind, wherever it stands in the list or on the disk."""
    stored = connection.execute(f"select file_name, kind, checksum, first_year, last_year from {build}.dim_source")
    facts = {(file, kind): rest for file, kind, *rest in stored.fetchall()}
    sources: dict[object, _Source] = {}
    seen: Counter[str] = Counter()
    for keys in sorted(entries, key=lambda keys: json.dumps([keys["file"], keys["sheet"], keys["where"]])):
        checksum, first, last = facts.get((keys["file"], keys["kind"]), (None, None, None))
        source = _Source(keys, checksum, year_runs(range(first, last + 1)) if first and last else "")
        seen[source.name] += 1
        sources[source.name, seen[source.name]] = source
    return dict(sorted(sources.items(), key=lambda item: entries.index(item[1].keys)))


def _changed_sources(old: dict[object, _Source], new: dict[object, _Source]) -> Iterator[str]:
    for key, source in (old | new).items():
        if key not in new or key not in old:
            yield f"{source.name}: {'removed' if key in old else 'added'}"
            continue
        was = old[key]
        if was.checksum != source.checksum:
            years = f", and its years from {was.years} to {source.years}" if was.years != source.years else ""
            yield f"{source.name}: its contents changed{years}"
        changes = _changed_keys("", was.keys | {"file": ""}, source.keys | {"file": ""})
        yield from (f"{source.name}: {change}" for change in changes)
    for kind in dict.fromkeys(source.keys["kind"] for source in new.values()):
        orders = [
            [key for key in each if key in old and key in new and new[key].keys["kind"] == kind] for each in (old, new)
        ]
        if orders[0] != orders[1]:
            yield f"The sources of {kind} are in another order. Where they disagree, the earlier wins."
