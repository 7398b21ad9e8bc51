"""Describe what the installed Ravenstein offers to programs, in terms that can be stored and compared."""

import ast
import dataclasses
import enum
import functools
import inspect
from inspect import Parameter

import duckdb

# Stands for a default that is not a plain literal, and so cannot be compared between releases.
SOME_DEFAULT = "..."
_PREFIXES = {Parameter.VAR_POSITIONAL: "*", Parameter.VAR_KEYWORD: "**"}


def parameters(function):
    """As they are written in a definition: ['margins', 'seed=()', '*', 'space=None']."""
    written = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is Parameter.KEYWORD_ONLY and not any(word.startswith("*") for word in written):
            written.append("*")
        word = _PREFIXES.get(parameter.kind, "") + parameter.name
        written.append(word if parameter.default is Parameter.empty else f"{word}={_default(parameter.default)}")
    return written


def _default(value):
    try:
        ast.literal_eval(repr(value))
    except (ValueError, SyntaxError):
        return SOME_DEFAULT
    return repr(value)


def broken_calls(released, function):
    """Each way in which a call written for the `released` parameters could fail now, or mean something else."""
    before, now = _Parameters(released), _Parameters(parameters(function))
    if now.positional[: len(before.positional)] != before.positional:
        yield f"its first parameters are no longer {before.positional}"
    for name, default in before.defaults.items():
        if name not in now.defaults:
            yield f"it has lost {name}"
        elif not _keeps_default(default, now.defaults[name]):
            yield f"{name} no longer defaults to {default}"
    for name, default in now.defaults.items():
        if name not in before.defaults and default is None and not name.startswith("*"):
            yield f"{name} is new and has no default"


class _Parameters:
    def __init__(self, written):
        # None for a parameter that is required.
        self.defaults, self.positional = {}, []
        is_by_position = True
        for word in written:
            name, _, default = word.partition("=")
            if name.startswith("*"):
                is_by_position = False
            if is_by_position:
                self.positional.append(name)
            if name != "*":
                self.defaults[name] = default or None


def _keeps_default(before, now):
    if before is None:
        return True
    return now is not None if before == SOME_DEFAULT else now == before


def methods(cls):
    """The public methods that Ravenstein wrote for a class, and the special ones such as `__len__`."""
    return [
        name
        for name, member in _members(cls).items()
        if inspect.isfunction(member) or isinstance(member, classmethod | staticmethod)
    ]


def attributes(cls):
    """Its fields, properties and enumerated values."""
    properties = [
        name for name, member in _members(cls).items() if isinstance(member, property | functools.cached_property)
    ]
    return [*_fields(cls), *properties]


def _members(cls):
    ours = [base for base in reversed(cls.__mro__) if base.__module__.startswith("ravenstein")]
    return {
        name: member
        for base in ours
        for name, member in vars(base).items()
        if not name.startswith("_") or name in ("__len__", "__getitem__", "__iter__", "__call__")
    }


def _fields(cls):
    if dataclasses.is_dataclass(cls):
        return [field.name for field in dataclasses.fields(cls) if not field.name.startswith("_")]
    if issubclass(cls, enum.Enum):
        return list(cls.__members__)
    return list(getattr(cls, "model_fields", None) or getattr(cls, "_fields", ()))


def study_with(key, value):
    """The least study that sets one key, named as 'projection.scenarios.fertility.sex'."""
    source = {"file": "moves.csv", "kind": "flows", "use": "control", "measure": "moves"}
    study = {"zones": "zones.csv", "sources": [source]}
    *sections, name = key.split(".")
    section = study
    for section_name in sections:
        section = _least_section(section, section_name)
    section[name] = value
    if name == "kind" and value != "flows":
        del source["use"], source["measure"]
    if name in ("path", "add"):
        del section["multiplier"]
    if name == "housing_weight":
        section["dwellings"] = "stock"
    return study


def _least_section(parent, name):
    if name == "sources":
        return parent["sources"][0]
    if name == "scenarios":
        parent[name] = [{"name": "other"}]
        return parent[name][0]
    least = {"age_groups": {"width": 1, "open_from": 100}, "estimation": {}, "projection": {}, "rate_years": {}}
    change = {"multiplier": 1.1}
    parent[name] = least.get(name, change)
    return parent[name]


def tables(warehouse):
    """The type of each column of each table and view."""
    query = "select table_name, column_name, data_type from information_schema.columns order by 1, ordinal_position"
    found = {}
    with duckdb.connect(warehouse, read_only=True) as connection:
        for table, column, column_type in connection.execute(query).fetchall():
            found.setdefault(table, {})[column] = column_type
    return found
