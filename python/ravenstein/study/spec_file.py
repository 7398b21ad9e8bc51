"""Read a study file, and say what is wrong with it in the user's terms."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from pydantic import ValidationError

from ravenstein.errors import InputError, Problem, Problems, suggestion
from ravenstein.keys import RateYears, Section
from ravenstein.projection.assumptions.formation import Return
from ravenstein.projection.assumptions.levels import Level
from ravenstein.projection.assumptions.plans import Building, Site
from ravenstein.projection.levers import Change
from ravenstein.projection.scenario import LEVELS, PartTotal, Scenario
from ravenstein.readers.formats.files import read_bytes
from ravenstein.readers.formats.text import decode
from ravenstein.study.planning.plan_files import with_plan_files
from ravenstein.study.spec import Estimation, EvenAges, Projection, Source, Study

_SECTIONS: dict[str, type[Section]] = {
    "sources": Source,
    "estimation": Estimation,
    "age_groups": EvenAges,
    "projection": Projection,
    "scenarios": Scenario,
    "dwellings": Building,
    "jobs": Building,
    "sites": Site,
    **dict.fromkeys(LEVELS, Level),
    "rate_years": RateYears,
    "national_totals_by_age": PartTotal,
}

MOST_CHARACTERS = 1_000_000
MOST_LEVELS = 30
MOST_VALUES = 200_000


class _Loader(yaml.SafeLoader):
    """YAML in which a repeated key is an error, and codes such as NO and 010 stay text."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"the key '{key.value}' is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


_Loader.add_constructor(
    "tag:yaml.org,2002:bool", lambda _, node: {"true": True, "false": False}.get(node.value.lower(), node.value)
)
_Loader.add_constructor(
    "tag:yaml.org,2002:int",
    lambda _, node: int(node.value) if re.fullmatch(r"0|[-+]?[1-9][\d_]*", node.value) else node.value,
)
_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def study_file(path: Path) -> Path:
    if not path.is_dir():
        return path
    return (
        path / "study.yaml"
        if (path / "study.yaml").is_file() and not (path / "study.yml").is_file()
        else path / "study.yml"
    )


def load_study(path: Path, problems: Problems | None = None) -> Study:
    """Read a study file or a folder that holds one.

    Given `problems`, faults that leave a usable study are added to it, and that study is returned,
    so that the files can be checked in the same run.
    """
    path = study_file(path)
    content, tree = _read_yaml(path)
    content.setdefault("name", path.resolve().parent.name)
    try:
        return _with_plan_files(Study.model_validate(content), path.parent)
    except ValidationError as error:
        faults = [fault for fault in error.errors() if not _is_other_branch(fault)]
    found = [_explain(path, tree, fault) for fault in faults]
    if problems is not None and (usable := _sound_part(content, [fault["loc"] for fault in faults])):
        problems.found += found
        return _with_plan_files(usable, path.parent)
    raise InputError(*found)


def _with_plan_files(study: Study, folder: Path) -> Study:
    if study.projection is None:
        return study
    scenarios = [with_plan_files(scenario, folder) for scenario in study.projection.scenarios]
    return study.model_copy(update={"projection": study.projection.model_copy(update={"scenarios": scenarios})})


def load_scenarios(path: Path) -> list[Scenario]:
    """A list of scenarios, alone or under `scenarios`, as in the study file."""
    content, tree = _parsed(path)
    keys = ["scenarios"] if isinstance(content, dict) and "scenarios" in content else []
    if isinstance(content, dict) and not keys and isinstance(content.get("name"), str):
        content = [content]
    if not content or tree is None or (keys and (len(content) > 1 or not content["scenarios"])):
        remedy = (
            "List scenarios and nothing else, as in `- {name: more_homes, dwellings: {per_year: 3000, zones: [A]}}`."
        )
        raise InputError.at(path, "it is not a list of scenarios", remedy)
    if not keys:
        content = {"scenarios": content}
        tree = yaml.MappingNode("", [(yaml.ScalarNode("", "scenarios", tree.start_mark), tree)], tree.start_mark)
    try:
        return [with_plan_files(each, path.parent) for each in Projection.model_validate(content).scenarios]
    except ValidationError as error:
        raise InputError(*(_explain(path, tree, fault) for fault in error.errors())) from None


def _read_yaml(path: Path) -> tuple[dict[str, Any], yaml.Node]:
    content, tree = _parsed(path)
    if not isinstance(content, dict) or tree is None:
        raise InputError.at(path, "it is not a study file", "A study file has at least the keys `zones` and `sources`.")
    return content, tree


def _parsed(path: Path) -> tuple[Any, yaml.Node | None]:
    """The file's content, and the tree that gives the line of each key."""
    text, _ = decode(str(path), read_bytes(path))
    try:
        require_within_limits(path, text)
        content = yaml.load(text, _Loader)
        tree = yaml.compose(text, _Loader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        where = f"{path}, line {mark.line + 1}" if mark else path
        what = f"it is not valid YAML ({getattr(error, 'problem', error)})"
        raise InputError.at(where, what, "Check indentation, brackets and quotes.") from None
    return content, tree


def _is_other_branch(fault: Mapping[str, Any]) -> bool:
    """pydantic reports against both forms of `age_groups`; only the form that was written matters."""
    return fault["loc"][:1] == ("age_groups",) and (fault["type"], type(fault["input"])) in (
        ("list_type", dict),
        ("model_type", list),
    )


def _sound_part(content: dict[str, Any], locations: list[tuple[int | str, ...]]) -> Study | None:
    bad_sources = {location[1] for location in locations if location[0] == "sources" and len(location) > 1}
    sound = {key: value for key, value in content.items() if key not in {location[0] for location in locations}}
    if bad_sources:
        sound["sources"] = [source for position, source in enumerate(content["sources"]) if position not in bad_sources]
    try:
        return Study.model_validate(sound)
    except ValidationError:
        return None


def _explain(path: Path, tree: yaml.Node, fault: Mapping[str, Any]) -> Problem:
    keys = [key for key in fault["loc"] if not _is_type_name(key)]
    where = f"{path}, line {_line(tree, keys)}"
    name = ".".join(map(_as_shown, keys)) or "scenarios"
    if fault["type"] == "extra_forbidden":
        allowed = list((Return if "[return]" in fault["loc"] else _section(keys[:-1])).model_fields)
        remedy = f"{suggestion(str(keys[-1]), allowed)}The keys here are: {', '.join(allowed)}."
        return Problem(where, f"unknown key '{keys[-1]}'", remedy)
    if fault["type"] == "missing":
        return Problem(where, f"the key `{name}` is missing", "Add it.")
    value = "" if isinstance(fault["input"], dict) else f" is {fault['input']!r}, which"
    return Problem(where, f"`{name}`{value} is not valid", _remedy(fault))


def _is_type_name(key: int | str) -> bool:
    """Among the keys that lead to a fault, pydantic names the form that it was trying."""
    return isinstance(key, str) and bool(re.search(r"\[|^EvenAges$", key))


def _as_shown(key: int | str) -> str:
    """Places in a list count from 1. A number of four digits is a year."""
    return str(key + 1 if isinstance(key, int) and key < 1000 else key)


def _section(keys: list[int | str]) -> type[Section]:
    names = [key for key in keys if isinstance(key, str)]
    return _SECTIONS.get(names[-1], Change) if names else Study


def _remedy(fault: Mapping[str, Any]) -> str:
    message = fault["msg"].removeprefix("Value error, ").replace("Input should", "it should")
    sentence = f"{message[0].upper()}{message[1:]}."
    if fault["type"] == "literal_error":
        return suggestion(str(fault["input"]), re.findall(r"'(\w+)'", message)) + sentence
    return sentence


def _line(node: yaml.Node, keys: list[int | str]) -> int:
    line = node.start_mark.line
    for key in keys:
        if isinstance(node, yaml.SequenceNode) and isinstance(key, int) and key < len(node.value):
            node = node.value[key]
            line = node.start_mark.line
        elif isinstance(node, yaml.MappingNode):
            for name, value in node.value:
                if name.value == str(key):
                    node = value
                    line = name.start_mark.line
    return int(line) + 1


@dataclass
class _Extent:
    """Of a value with its aliases written out."""

    values: int = 1
    levels: int = 0


def require_within_limits(path: Path, text: str) -> None:
    """The parser's events are read one at a time, so this neither recurses nor expands anything."""
    if len(text) > MOST_CHARACTERS:
        what = f"it is longer than {MOST_CHARACTERS:,} characters"
        raise InputError.at(path, what, "Put counts in files of their own, and list those as sources.")
    anchored: dict[str | None, _Extent] = {}
    unfinished: list[tuple[str | None, _Extent]] = [(None, _Extent())]
    for event in yaml.parse(text, yaml.SafeLoader):
        where = f"{path}, line {event.start_mark.line + 1}" if event.start_mark else str(path)
        if isinstance(event, yaml.CollectionStartEvent):
            unfinished.append((event.anchor, _Extent(levels=1)))
        elif (finished := _finished(event, unfinished, anchored, where)) is not None:
            _, parent = unfinished[-1]
            parent.values = parent.values + finished.values
            parent.levels = max(parent.levels, finished.levels + 1)
        _check(where, len(unfinished) - 2, unfinished[-1][1])


def _finished(
    event: yaml.Event, unfinished: list[tuple[str | None, _Extent]], anchored: dict[str | None, _Extent], where: str
) -> _Extent | None:
    """The value that this event completes, if any."""
    if isinstance(event, yaml.CollectionEndEvent):
        anchor, extent = unfinished.pop()
        anchored[anchor] = extent
        return extent
    if isinstance(event, yaml.AliasEvent):
        if any(anchor == event.anchor for anchor, _ in unfinished):
            raise InputError.at(where, f"the alias *{event.anchor} is inside what it stands for", "Remove it.")
        return anchored.get(event.anchor, _Extent())
    return _Extent() if isinstance(event, yaml.ScalarEvent) else None


def _check(where: str, levels_above: int, extent: _Extent) -> None:
    if levels_above + extent.levels > MOST_LEVELS:
        raise InputError.at(where, f"it is nested more than {MOST_LEVELS} levels deep", "Check its brackets.")
    if extent.values > MOST_VALUES:
        what = f"with its aliases written out it holds more than {MOST_VALUES:,} values"
        raise InputError.at(where, what, "Use fewer aliases inside one another.")
