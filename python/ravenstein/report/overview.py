"""The first page of a whole study: its sentences, and the measures that its map and ranks show."""

from collections.abc import Iterator, Sequence
from typing import Any

from ravenstein.report.profiles import Profile, of_principal
from ravenstein.report.sentences import OLD, change, marked, old_people, unit_of, whole
from ravenstein.report.tables import least_certain

# Its "zones" are {code: [value, count, basis]}, and "counted" is the heading of the counts.
Measure = dict[str, Any]


def overview(profiles: Sequence[Profile]) -> dict[str, Any]:
    """`profiles` are those of the study's own zones."""
    measures = [*_projected(profiles), *_past(profiles), *_migration(profiles)]
    return {"sentences": list(_sentences(profiles)), "measures": [each for each in measures if each["zones"]]}


def _sentences(profiles: Sequence[Profile]) -> Iterator[str]:
    if projected := [profile.principal for profile in profiles if profile.principal]:
        first, last = (sum(rows[end]["population"] for rows in projected) for end in (0, -1))
        growing = sum(rows[-1]["population"] > rows[0]["population"] for rows in projected)
        yield (
            f"The {_zones(len(projected))} had {whole(first)} people in {projected[0][0]['year']}. The projection for"
            f" {projected[0][-1]['year']} is {whole(last)}, {change(first, last)}."
        )
        if len(projected) > 1:
            yield f"The population grows in {growing:,} of them."
    elif counted := _latest([profile.history for profile in profiles]):
        basis = next((row["basis"] for row in counted if row["basis"] != "observed"), "observed")
        people = whole(sum(row["population"] for row in counted))
        yield f"The {_zones(len(counted))} had {people} people in {counted[0]['year']}{marked(basis)}."
    if not projected:
        yield "The study has no projection."
    if households := [rows for profile in profiles if (rows := of_principal(profile.households))]:
        first, last = (sum(rows[end]["households"] for rows in households) for end in (0, -1))
        yield f"Households go from {whole(first)} (estimated) to {whole(last)}, {change(first, last)}."


def _zones(count: int) -> str:
    return "zone" if count == 1 else f"{count:,} zones"


def _latest(tables: Sequence[list[dict[str, Any]]]) -> list[dict[str, Any]]:
    """The last row of each table that reaches the latest year."""
    year = max((rows[-1]["year"] for rows in tables if rows), default=None)
    return [rows[-1] for rows in tables if rows and rows[-1]["year"] == year]


def _measure(title: str, year: int, unit: str, counted: str, zones: dict[str, tuple[float, float, str]]) -> Measure:
    rounded = {code: [round(value, 1), round(count), basis] for code, (value, count, basis) in zones.items()}
    bases = sorted({basis for _, _, basis in zones.values()} - {"observed"})
    return {"title": title, "year": year, "unit": unit, "counted": counted, "basis": bases, "zones": rounded}


def _growth(what: str, first_year: int, last_year: int, ends: dict[str, tuple[float, float, str]]) -> Measure:
    zones = {
        code: (100 * (last / first - 1), last - first, basis) for code, (first, last, basis) in ends.items() if first
    }
    return _measure(f"Change in {what}, {first_year} to {last_year}", last_year, "%", "Change", zones) | {
        "is_change": True
    }


def _projected(profiles: Sequence[Profile]) -> Iterator[Measure]:
    projected = [profile for profile in profiles if profile.principal]
    if not projected:
        return
    first = projected[0].principal[0]["year"]
    last = projected[0].principal[-1]["year"]
    people = {
        each.code: (each.principal[0]["population"], each.principal[-1]["population"], "projected")
        for each in projected
    }
    yield _growth("population", first, last, people)
    homes = {each.code: of_principal(each.households) for each in projected}
    ends = {code: (rows[0]["households"], rows[-1]["households"], "projected") for code, rows in homes.items() if rows}
    yield _growth("households", first, last, ends)
    old = {each.code: old_people(each).get(last) for each in projected}
    shares = {code: (100 * count / people[code][1], count, "projected") for code, count in old.items() if count}
    yield _measure(f"Aged {OLD} and over, {last}", last, "%", "People", shares)


def _past(profiles: Sequence[Profile]) -> Iterator[Measure]:
    """Over about the last ten years."""
    histories = {profile.code: {row["year"]: row for row in profile.history} for profile in profiles}
    years = sorted({year for rows in histories.values() for year in rows})
    if len(years) > 1:
        first = min(years[:-1], key=lambda year: abs(years[-1] - 10 - year))
        last = years[-1]
        rows = {code: (known[first], known[last]) for code, known in histories.items() if {first, last} <= known.keys()}
        ends = {
            code: (start["population"], end["population"], least_certain([start["basis"], end["basis"]]))
            for code, (start, end) in rows.items()
        }
        yield _growth("population", first, last, ends)


def _migration(profiles: Sequence[Profile]) -> Iterator[Measure]:
    """Per 1,000 people if every zone's population is known for that year, and otherwise per 100 moves in and out."""
    latest = _latest([profile.latest_moves for profile in profiles])
    if not latest:
        return
    year = latest[0]["year"]
    flows = {}
    people = {}
    for profile in profiles:
        came = profile.moves("in_flow")
        left = profile.moves("out_flow")
        if came is not None and left is not None and came + left and profile.latest_moves[0]["year"] == year:
            flows[profile.code] = came, left, least_certain(row["basis"] for row in profile.latest_moves)
            people[profile.code] = next((row["population"] for row in profile.history if row["year"] == year), 0)
    has_people = all(people.values())
    zones = {
        code: ((came - left) * (1000 / people[code] if has_people else 100 / (came + left)), came - left, basis)
        for code, (came, left, basis) in flows.items()
    }
    unit = "per 1,000 people" if has_people else "per 100 in and out"
    title = f"Net {unit_of(latest[0])}, {year}"
    yield _measure(title, year, unit, "Net", zones) | {"is_change": True}
