"""Our results for `gb1970` beside Rees's (1979) tables. `make papers` writes the page."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass

import duckdb
import pandas as pd

from ravenstein.accounts import Accounts
from ravenstein.bundled.gb1970 import published

HEADER = """\
# Beside the papers

Written by `make papers`. The study `gb1970` has the totals that Rees (1979) published, but its age
detail is **reconstructed**, so Tables 28 to 36 cannot be matched exactly. Tables 11 and 38 rest on
published accounts alone. Each table shows the North; its largest gap is over all regions.

The tests also hold the library to Stillwell's Table 1, Bracken and Bates's Table 1, Rees's Tables 1B,
9 and 12, Tables 4 and 9 of Rees, Stillwell and Boden, and the Yugoslav example of Willekens and Rogers.
"""
_LIFETIME = {
    "28": ("years", "Years of life"),
    "30": ("net_reproduction", "Children"),
    "33": ("net_migraproduction", "Out-migrations"),
}


@dataclass(frozen=True)
class Comparison:
    """Both series are indexed by region first."""

    name: str
    title: str
    paper: pd.Series
    ours: pd.Series
    is_relative: bool = False

    @property
    def gaps(self) -> pd.Series:
        return pd.Series(100 * (self.ours / self.paper - 1) if self.is_relative else self.ours - self.paper).dropna()


def accounts_of(table: str) -> tuple[Accounts, list[str]]:
    cells = published(f"rees1979_table{table}").query("origin != 'ALL' and destination != 'ALL'")
    zones = list(cells["origin"].unique())
    index = pd.MultiIndex.from_product([["exist", "born"], zones, ["survive", "die"], zones])
    persons = cells.set_index(["initial_state", "origin", "final_state", "destination"])["persons"].reindex(index)
    return Accounts(persons.to_numpy(dtype=float).reshape(2, len(zones), 2, len(zones)), pd.Index(zones) != "RW"), zones


def comparisons(connection: duckdb.DuckDBPyConnection) -> Iterator[Comparison]:
    def ours(query: str) -> pd.Series:
        frame = connection.sql(query).df()
        return pd.Series(frame.iloc[:, -1].to_numpy(), pd.MultiIndex.from_arrays(frame.iloc[:, :-1].to_numpy().T))

    def paper(table: str, rows: str, *keys: str) -> pd.Series:
        return (
            published(f"rees1979_table{table}")
            .query(rows)
            .set_index(list(keys))
            .iloc[:, -2]
            .rename_axis([None] * len(keys))
        )

    net = ours("select zone_code, (year - 1) || '-' || year % 100, stream, net_flow / 1000 from fct_account_migrant")
    yield Comparison(
        "Table 11", "Net migrants, thousands", paper("11", "direction == 'net'", "region", "period", "stream"), net
    )
    for table, (column, what) in _LIFETIME.items():
        keys = published(f"rees1979_table{table}").columns[:2]
        found = ours(f"select birth_zone_code, residence_zone_code, {column} from fct_lifetime")
        yield Comparison(
            f"Table {table}", f"{what} per birth, by region", paper(table, "status != 'doubtful'", *keys), found
        )
    totals = ours("select zone_code, year, sum(population) / 1000 from fct_population_projection group by all")
    yield Comparison(
        "Table 36",
        "Projected population, thousands",
        paper("36", "measure == 'population_thousands'", "region", "year"),
        totals,
        is_relative=True,
    )
    shares: dict[tuple[str, str, int], float] = {}
    for table, start, base in (("09", 1970, "1970-71"), ("10", 1975, "1975-76")):
        accounts, zones = accounts_of(table)
        for year, people in enumerate(accounts.project(2000 - start), start):
            shares |= {
                (zone, base, year): share for zone, share in zip(zones, 100 * people / people.sum(), strict=False)
            }
    yield Comparison(
        "Table 38",
        "Shares by the growth matrix, percent",
        paper("38", "measure == 'share_percent'", "region", "base_accounts", "year"),
        pd.Series(shares),
    )


def page(connection: duckdb.DuckDBPyConnection) -> str:
    lines = [HEADER]
    for comparison in comparisons(connection):
        unit = "%" if comparison.is_relative else ""
        lines += [
            f"## {comparison.name}: {comparison.title}",
            "",
            f"Largest gap: {comparison.gaps.abs().max():.3f}{unit}.",
            "",
        ]
        lines += ["| | Rees | Ravenstein |", "|---|---|---|"]
        for key in (key for key in comparison.paper.index if key[0] == "N" and key in comparison.ours):
            lines.append(f"| {' '.join(map(str, key[1:]))} | {comparison.paper[key]:g} | {comparison.ours[key]:.4g} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    print(page(duckdb.connect(sys.argv[1], read_only=True)), end="")
