"""Each zone's figures, gathered from `Figures`."""

from dataclasses import dataclass, field, fields

from ravenstein.report.figures import COMPONENTS, Figures, Row, by_zone

PARTNERS = 12


@dataclass(frozen=True)
class Profile:
    """A list has the rows of the table of that name in `Figures`."""

    code: str
    name: str
    history: list[Row]
    projection: list[Row]
    references: list[Row]
    households: list[Row]
    doubts: list[Row]
    broad_ages: list[Row]
    groups: list[Row]
    past_components: list[Row]
    projected_components: list[Row]
    latest_moves: list[Row]
    vital_measures: list[Row]
    partners: list[Row]
    scenarios: list[Row] = field(default_factory=list)
    standard_method: list[Row] = field(default_factory=list)
    labour_markets: list[Row] = field(default_factory=list)
    household_types: list[Row] = field(default_factory=list)
    reference_households: list[Row] = field(default_factory=list)
    steering: list[Row] = field(default_factory=list)
    household_intervals: list[Row] = field(default_factory=list)
    own_counts: list[Row] = field(default_factory=list)
    # The same for every zone.
    certainty: Row | None = None

    @property
    def principal(self) -> list[Row]:
        """Empty if the zone is not projected."""
        rows = of_principal(self.projection)
        return rows if len(rows) > 1 else []

    @property
    def drivers(self) -> dict[str, float]:
        """Each component's total over the principal projection. Empty if its method has none."""
        steps = of_principal(self.projected_components)
        return {component: sum(step[component] for step in steps) for component in COMPONENTS} if steps else {}

    def moves(self, direction: str) -> float | None:
        """In the latest year, if they are known at every age."""
        flows = [row[direction] for row in self.latest_moves]
        return None if not flows or None in flows else float(sum(flows))


def of_principal(rows: list[Row]) -> list[Row]:
    return [row for row in rows if row["scenario"] == "principal"]


def profiles(figures: Figures, names: dict[str, str]) -> list[Profile]:
    """For the zones in `names`."""
    of_figures = [each.name for each in fields(Profile) if each.name not in ("code", "name", "partners", "certainty")]
    tables = {name: by_zone(getattr(figures, name)) for name in of_figures}
    partners = figures.partners(only_latest=True)
    ranks = partners.groupby("zone_code")[["in_flow", "out_flow"]].rank(method="first", ascending=False)
    tables["partners"] = by_zone(partners[(ranks <= PARTNERS).any(axis=1)])
    return [
        Profile(code, name, certainty=figures.certainty, **{table: rows[code] for table, rows in tables.items()})
        for code, name in names.items()
    ]
