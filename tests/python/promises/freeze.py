"""Record what a release offers, for the tests in this folder to hold every later one to.

With the release installed, and a made-up study in releases/NAME/study, run

    python tests/python/promises/freeze.py NAME

It builds `demo` and that study, and writes interface.yml and warehouse.duckdb.xz beside the study.
Commit them, and never change them. The figures to expect of the warehouse go in expected.yml.
"""

import ast
import enum
import importlib
import inspect
import lzma
import pkgutil
import subprocess
import sys
import tempfile
from pathlib import Path

import interface
import typer
import yaml

import ravenstein
from ravenstein.cli import app
from ravenstein.study import Study

RELEASES = Path(__file__).resolve().parent / "releases"
# Values for the study keys, and the ways of writing them, that the schema does not list.
_CHANGES = [1.1, {"multiplier": 1.1}, [{"multiplier": 1.1}, {"path": {2030: 0.9}}]]
EXAMPLES = {
    "age_groups": [[0, 15, 65], {"width": 5, "open_from": 90}],
    "ages": ["7", "20-39", "90+"],
    "columns": [{"count": "Moves", "origin": "From", "ignore": ["Notes"]}, {"Moves": "count"}],
    "dwellings": ["stock", {"per_year": 300}, [{"per_year": 300, "zones": ["A"], "from_year": 2025, "to_year": 2030}]],
    "estimation": [{}, None],
    "group_totals": [{2040: {"Green": 1000}}],
    "margins": [["OD", "OA", "DA", "AS", "ODE"], [["origin", "age"]], ["origin x age"]],
    "missing": ["..", ["..", "x"]],
    "national_totals": [{2040: 62000000}],
    "national_totals_by_age": [{2040: [{"ages": "65+", "sex": "female", "total": 1000}]}],
    "path": [{2030: 1.5, 2040: 1.0}],
    "projection": [{}],
    "rate_years": [3, {"fertility": 1}],
    "rows": ["origins", "destinations"],
    "scenarios": [[{"name": "principal"}], {"closed": {"zero_migration": True}}],
    "sex_adjustment": [["15-19", "20-24"], "none"],
    "skip_years": [[2020, 2021]],
    "sources": [[{"file": "people.csv", "kind": "population"}]],
    "where": [{"Unit": "Persons"}, {"Unit": {"not": ["Per cent"]}}],
    "zone_totals": [{"A": {2040: 1000}}],
}
COMPONENTS = ("fertility", "mortality", "internal_migration", "in_migration", "immigration", "emigration")


def modules():
    """Each module, with the public functions and classes that it defines."""
    paths = ["ravenstein", *(found.name for found in pkgutil.walk_packages(ravenstein.__path__, "ravenstein."))]
    # Importing a `__main__` would run it.
    return {path: [] if path.endswith("__main__") else _defined_in(path) for path in paths}


def _defined_in(path):
    return [
        name
        for name, value in vars(importlib.import_module(path)).items()
        if not name.startswith("_") and callable(value) and getattr(value, "__module__", None) == path
    ]


def library(paths):
    exported = {}
    for path in paths:
        if not path.endswith("__main__"):
            module = importlib.import_module(path)
            for name in [*getattr(module, "__all__", ()), *paths[path], *_constants(module)]:
                exported[f"{path}.{name}"] = _described(getattr(module, name))
    return exported


def _constants(module):
    statements = ast.parse(Path(module.__file__).read_text(encoding="utf-8")).body
    assignments = [statement for statement in statements if isinstance(statement, ast.Assign | ast.AnnAssign)]
    names = [node for assignment in assignments for node in ast.walk(assignment) if isinstance(node, ast.Name)]
    assigned = [name.id for name in names if isinstance(name.ctx, ast.Store) and not name.id.startswith("_")]
    return [name for name in assigned if hasattr(module, name)]


def _described(value):
    if inspect.isroutine(value):
        return {"parameters": interface.parameters(value)}
    if not inspect.isclass(value) or not value.__module__.startswith("ravenstein"):
        return {}
    described = {
        "parameters": None if issubclass(value, enum.Enum | Exception) else interface.parameters(value),
        "attributes": interface.attributes(value),
        "methods": {name: interface.parameters(getattr(value, name)) for name in interface.methods(value)},
    }
    return {part: content for part, content in described.items() if content}


def commands():
    return {name: _command(command) for name, command in typer.main.get_command(app).commands.items()}


def _command(command):
    arguments = [parameter for parameter in command.params if parameter.param_type_name == "argument"]
    options = [parameter for parameter in command.params if parameter.param_type_name == "option"]
    return {
        "required": [argument.name for argument in arguments if argument.required],
        "optional": [argument.name for argument in arguments if not argument.required],
        "switches": [flag for option in options if option.is_flag for flag in option.opts],
        "options": {flag: _choices(option) for option in options if not option.is_flag for flag in option.opts},
    }


def _choices(option):
    choices = option.type_descriptor.choices
    return list(map(str, choices)) if choices else "any"


def study_keys():
    """Every key, with all its values if they can be listed, or else its limits and some examples."""
    schema = Study.model_json_schema()
    keys = dict(_keys_of(schema, [], schema["$defs"]))
    for key, values in keys.items():
        assert values, f"Add values of {key} to EXAMPLES."
        for value in values:
            Study.model_validate(interface.study_with(key, value))
    return keys


def _keys_of(section, path, definitions):
    for name, field in section["properties"].items():
        forms = field.get("anyOf", [field])
        yield ".".join([*path, name]), [value for form in forms for value in _values(form)] + _examples(path, name)
        for form in forms:
            if reference := form.get("items", form).get("$ref"):
                yield from _keys_of(definitions[reference.split("/")[-1]], [*path, name], definitions)


def _values(form):
    if "enum" in form:
        return form["enum"]
    if form.get("type") in ("integer", "number"):
        limits = [form[limit] for limit in ("minimum", "maximum") if limit in form]
        return limits or [form.get("ge", 5)]
    return {"boolean": [False, True], "string": ["20"]}.get(form.get("type"), [])


def _examples(path, name):
    if name in COMPONENTS and path[-1] == "scenarios":
        return _CHANGES
    if name == "zones" and path:
        return [["A", "B"]]
    return EXAMPLES.get(name, [])


def built(study, release, out):
    subprocess.run([sys.executable, "-m", "ravenstein", "build", study, "--out", out], cwd=release, check=True)
    return out / "warehouse.duckdb"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data):
        return True


def main(release):
    frozen = {"modules": modules()}
    frozen |= {"library": library(frozen["modules"]), "commands": commands(), "study_keys": study_keys()}
    with tempfile.TemporaryDirectory() as scratch:
        frozen["tables"] = interface.tables(built("demo", release, Path(scratch, "demo")))
        warehouse = built("study", release, Path(scratch, "study")).read_bytes()
    (release / "warehouse.duckdb.xz").write_bytes(lzma.compress(warehouse, preset=9))
    text = yaml.dump(frozen, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=110)
    (release / "interface.yml").write_text(f"# What Ravenstein {release.name} offers. Written by freeze.py.\n{text}")


if __name__ == "__main__":
    main(RELEASES / sys.argv[1])
