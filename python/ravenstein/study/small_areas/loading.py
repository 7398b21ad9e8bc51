"""Load all that a study says of its small areas."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ravenstein.errors import InputError, Problems
from ravenstein.study.boundaries import read_outlines
from ravenstein.study.recodes import Geography, Recodes, read_recodes
from ravenstein.study.scenario_checks import check_sites
from ravenstein.study.small_areas.lookup import parents, read_small_areas
from ravenstein.study.small_areas.sources import added_up, match_small_areas, stands_in
from ravenstein.study.sources import LoadedSource, Reader, read_source
from ravenstein.study.spec import Study
from ravenstein.study.zones import Zones


@dataclass(eq=False)
class SmallAreas:
    areas: Zones | None = None
    sources: list[LoadedSource] = field(default_factory=list)
    outlines: dict[str, str] = field(default_factory=dict)
    is_all_read: bool = True

    def with_their_zones(self, geography: Geography) -> Geography:
        """So that their outlines can make those of the zones."""
        if self.areas is None:
            return geography
        inside = {area: {zone: 1.0} for area, zone in parents(self.areas).items() if area not in geography.zones.names}
        changes = Recodes(geography.successors, geography.wheres)
        return Geography(geography.zones, [changes, Recodes(inside, dict.fromkeys(inside, ""))])

    def standing_in(self, folder: Path, of_zones: Sequence[LoadedSource], zones: Zones) -> list[LoadedSource]:
        """Their sums, for the kinds that the zones lack."""
        if self.areas is None:
            return []
        sums = (added_up(source, folder, self.areas, zones) for source in self.sources if stands_in(source, of_zones))
        return [source for source in sums if source is not None]


def load_small_areas(path: Path, study: Study, zones: Geography | None, read: Reader, problems: Problems) -> SmallAreas:
    folder = path.parent
    specs = [spec for spec in study.sources if spec.level == "small_area"]
    scenarios = study.projection.scenarios if study.projection else []
    small = SmallAreas(is_all_read=not specs)
    if not study.small_areas:
        check_sites(path, scenarios, None, problems)
        if specs:
            remedy = "Add `small_areas`: a file of area, name and zone."
            problems.add(path, f"{specs[0].file} has `level: small_area`, but the study lists none", remedy)
        return small
    with problems.gathering():
        if zones is not None:
            small.areas = read_small_areas(
                folder / study.small_areas, zones, study.other_zones in ("ignore", "external")
            )
    if small.areas is None or zones is None:
        return small

    check_sites(path, scenarios, small.areas, problems)
    if not any(spec.kind == "population" for spec in specs):
        remedy = "Add a source of kind `population` with `level: small_area`."
        problems.add(path, "it has `small_areas`, but not their population", remedy)
    changes = Recodes(zones.successors, zones.wheres)
    for spec in specs:
        with problems.gathering():
            table = read_source(folder, spec, frozenset(small.areas.names), read)
            own = [read_recodes(folder / spec.recodes, small.areas)] if spec.recodes else []
            areas = Geography(small.areas, [*own, changes])
            small.sources.append(match_small_areas(folder, spec, table, areas, zones.zones))
    small.is_all_read = len(small.sources) == len(specs)

    if study.small_area_boundaries:
        with problems.gathering():
            small.outlines = read_outlines(folder / study.small_area_boundaries, Geography(small.areas, [changes]))
    elif study.boundaries:
        # That file is usually of the zones, some of which have a ward's name. So only codes will do.
        with suppress(InputError):
            by_code = Zones.named({code: code for code in small.areas.names})
            small.outlines = read_outlines(folder / study.boundaries, Geography(by_code, []))
    return small
