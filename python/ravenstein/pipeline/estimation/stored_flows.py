"""Read a year's estimate back from the factor tables, to sum it in ways that are not stored."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints
from ravenstein.balancing import Space, Table
from ravenstein.estimation import flow_space
from ravenstein.estimation.evidence import AGE, CORRIDOR, DESTINATION, ETHNIC, ORIGIN, SEX
from ravenstein.frames import pivot, positions
from ravenstein.pipeline.tables import Relation, column, frame_of


@dataclass(frozen=True, eq=False)
class StoredFlows:
    """`space` has every corridor that is used in any year."""

    space: Space
    years: list[int]
    corridors: Relation
    zones: Relation
    cells: Relation

    @classmethod
    def open(cls, corridors: Relation, zones: Relation, cells: Relation, dim_zone: Relation) -> "StoredFlows | None":
        years = column(corridors.project("year").distinct(), "year")
        if not years:
            return None
        codes = column(dim_zone, "zone_code", "zone_order")
        ages, sexes, groups = (
            column(zones.project(name).distinct(), name) for name in ("age_group", "sex", "ethnic_group")
        )
        used = frame_of(corridors.project("origin_code, destination_code").distinct())
        flat = np.sort(positions(used["origin_code"], codes) * len(codes) + positions(used["destination_code"], codes))
        space = flow_space(
            codes, sorted(ages, key=AgeGroup.from_label), sexes, groups, (flat // len(codes), flat % len(codes))
        )
        return cls(space, years, corridors, zones, cells)

    @property
    def ends(self) -> tuple[Ints, Ints]:
        """Each corridor's origin and destination, as positions among the zones."""
        assert self.space.pairs is not None
        return self.space.pairs.first, self.space.pairs.second

    def labels(self, dim: str) -> list[str]:
        return list(map(str, self.space.labels[dim]))

    def margin(self, year: int, *dims: str) -> Floats:
        return self.space.margin(self.factors(year), self.space.ordered(dims))

    def factors(self, year: int) -> list[Table]:
        zones = frame_of(self.zones.filter(f"year = {year}"))
        zones["origin_weight"] *= zones["sex_ratio"]
        axes = {
            "zone_code": self.labels(ORIGIN),
            "age_group": self.labels(AGE),
            "sex": self.labels(SEX),
            "ethnic_group": self.labels(ETHNIC),
        }
        factors = [
            Table((end, AGE, SEX, ETHNIC), pivot(zones, f"{end}_weight", **axes)) for end in (ORIGIN, DESTINATION)
        ]
        corridors = self._by_corridor(
            frame_of(
                self.corridors.filter(f"year = {year}").project(
                    "origin_code, destination_code, ethnic_group, corridor_weight"
                )
            )
        )
        used = range(self.space.sizes[CORRIDOR])
        factors.append(
            Table(
                (CORRIDOR, ETHNIC),
                pivot(corridors, "corridor_weight", corridor=used, ethnic_group=axes["ethnic_group"]),
            )
        )
        if len(cells := frame_of(self.cells.filter(f"year = {year}"))):
            dims = {AGE: "age_group", SEX: "sex"} | (
                {ETHNIC: "ethnic_group"} if cells["ethnic_group"].notna().any() else {}
            )
            weights = pivot(
                self._by_corridor(cells), "cell_weight", corridor=used, **{name: axes[name] for name in dims.values()}
            )
            factors.append(Table((CORRIDOR, *dims), weights))
        return factors

    def _by_corridor(self, frame: pd.DataFrame) -> pd.DataFrame:
        assert self.space.pairs is not None
        ends = (positions(frame[name], self.labels(ORIGIN)) for name in ("origin_code", "destination_code"))
        return frame.assign(corridor=self.space.pairs.find(*ends))
