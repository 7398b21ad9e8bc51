"""Which models a build runs, in dbt's own terms. selectors.yml has the named selections."""

from collections.abc import Sequence
from dataclasses import dataclass

import yaml

from ravenstein.errors import InputError, suggestion
from ravenstein.paths import dbt_project_dir
from ravenstein.study.spec import Study

_CORE = "selector:core"
# The folders of marts that `core` has.
_ALWAYS = ("core", "sources", "audit", "wide")
# A subject's marts are all empty unless the study has, from each of these lists, a source of some kind or level.
NEEDS = {
    "estimation": [["flows"]],
    "forecasts": [["flows"]],
    "schedules": [["flows"], ["population"]],
    "life_tables": [["population"]],
    "rates": [["population"]],
    "projections": [["population", "accounts", "projection"]],
    "intervals": [["population", "accounts", "projection"]],
    "households": [["population", "accounts", "household_projection"]],
    "labour": [["population"]],
    "small_areas": [["small_area"]],
    "planning": [["population", "accounts", "affordability"]],
}


@dataclass(frozen=True)
class Plan:
    """Run what `select` gives, but for `exclude` and any model that is not `wanted`. An empty list is no limit."""

    select: Sequence[str] = ()
    wanted: Sequence[str] = ()
    exclude: Sequence[str] = ()


def selected_parts(names: Sequence[str]) -> list[str]:
    """dbt's selection for `build --select`, which takes selectors, subjects and marts."""
    if not names:
        return []
    project = dbt_project_dir()
    known = {path.stem: f"+{path.stem}" for path in (project / "models" / "marts").glob("*/*.sql")}
    known |= {subject: _marts_of(subject) for subject in _subjects()}
    selectors = yaml.safe_load((project / "selectors.yml").read_text(encoding="utf-8"))["selectors"]
    known |= {selector["name"]: f"selector:{selector['name']}" for selector in selectors}
    words = [word for name in names for word in name.replace(",", " ").split()]
    for word in words:
        if word not in known:
            choices = ", ".join(dict.fromkeys([*(selector["name"] for selector in selectors), *_subjects()]))
            remedy = f"{suggestion(word, known)}Give a mart, or one of: {choices}."
            raise InputError.at("--select", f"'{word}' is not a part of the warehouse", remedy)
    return sorted({_CORE, *(known[word] for word in words)})


def fillable_parts(study: Study) -> list[str]:
    """The selection of the subjects that the study has sources for, or none if that is all of them."""
    kinds = {word for source in study.sources for word in (source.kind, source.level)}
    lacking = [subject for subject, needs in NEEDS.items() if any(kinds.isdisjoint(need) for need in needs)]
    if not lacking:
        return []
    return [_CORE, *(_marts_of(subject) for subject in _subjects() if subject not in lacking)]


def _subjects() -> list[str]:
    folders = (dbt_project_dir() / "models" / "marts").iterdir()
    return sorted(folder.name for folder in folders if folder.is_dir() and folder.name not in _ALWAYS)


def _marts_of(subject: str) -> str:
    return f"+ravenstein.marts.{subject}"
