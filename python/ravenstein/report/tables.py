"""A table as a page draws and downloads it. Each figure keeps its own basis, from the warehouse to the download."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

# {"columns": [...], "rows": [[...], ...], "bases": [...]}, and anything else that its panel needs.
Table = dict[str, Any]
# The least certain first. A table gives each cell's by its initial, and data.js has the same list.
BASES = ("projected", "assumed", "estimated", "reconstructed", "observed")


class Figure(NamedTuple):
    value: float | str | None
    basis: str


def least_certain(bases: Iterable[str]) -> str:
    return min(bases, key=BASES.index, default="observed")


def table_of(columns: Sequence[object], rows: Iterable[Sequence[object]], labels: int = 1, **more: object) -> Table:
    """The first cells of a row are its `labels`. Any other that is not a `Figure` is projected.

    A table says the year of its figures by a column named Year, or by `years` for each column, or by one `year`.
    """
    lines = []
    bases = []
    for row in rows:
        figures = [cell if isinstance(cell, Figure) else Figure(cell, "projected") for cell in row[labels:]]  # type: ignore[arg-type]
        lines.append([*row[:labels], *(round(value) if isinstance(value, float) else value for value, _ in figures)])
        bases.append("".join("-" if value is None else basis[0] for value, basis in figures))
    return {"columns": list(map(str, columns)), "rows": lines, "labels": labels, "bases": bases, **more}


def series_table(series: Mapping[tuple[str, str], Mapping[int, object]], **more: object) -> Table:
    """Lines over the years, by their role and name: past, principal, its lower and upper, scenario or reference."""
    drawn = {key: figures for key, figures in series.items() if figures}
    years = sorted({year for figures in drawn.values() for year in figures})
    rows = [[int(year), *(figures.get(year) for figures in drawn.values())] for year in years]
    return table_of(["Year", *(name for _, name in drawn)], rows, 1, roles=[role for role, _ in drawn], **more)


def projected_series(rows: Iterable[Mapping[Any, Any]], value: str) -> dict[tuple[str, str], dict[int, object]]:
    """From rows of `scenario`, `year` and the `value`. The principal's may have a `lower` and an `upper`."""
    series: dict[tuple[str, str], dict[int, object]] = {}
    for row in rows:
        is_principal = row["scenario"] == "principal"
        key = ("principal", "Projection") if is_principal else ("scenario", row["scenario"])
        series.setdefault(key, {})[row["year"]] = row[value]
        for end in ("lower", "upper") if is_principal and row.get("lower") is not None else ():
            series.setdefault((end, f"80% interval, {end}"), {})[row["year"]] = row[end]
    return series


def difference(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one - other


def between(lower: float | None, upper: float | None) -> str | None:
    return None if lower is None or upper is None else f"{round(lower):,} to {round(upper):,}"


def comparison_table(rows: Sequence[Mapping[str, Any]], year: int) -> Table:
    """Each `scenario`'s `population` and `households` in one year, and what it `assumes`. The principal is first."""
    headings = ["Scenario", "Assumption"]
    lines: list[list[object]] = [[row["scenario"], row["assumes"]] for row in rows]
    for figure, title in (("population", "People"), ("households", "Households")):
        if rows[0][figure] is not None:
            headings += [title, f"Difference in {title.lower()}"]
            for line, row in zip(lines, rows, strict=True):
                line += [row[figure], difference(row[figure], rows[0][figure])]
    return table_of(headings, lines, labels=2, year=year)
