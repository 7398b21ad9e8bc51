"""Whatever a release offered to programs is still offered. freeze.py wrote the lists."""

import importlib
import importlib.util
from pathlib import Path

import interface
import pytest
import typer
import yaml

from ravenstein import __version__
from ravenstein.cli import app
from ravenstein.study import load_study
from studies import ravenstein

RELEASES = sorted(Path(__file__).with_name("releases").iterdir())
# It will do as a path, a name, a year or a number; but for these options.
ANY_VALUE = "2000"
VALUES = {"--max-mb": "100", "--wait": "100"}


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.name)
def released(request):
    return yaml.safe_load((request.param / "interface.yml").read_text())


def test_every_module_imports_and_has_its_functions_and_classes(released):
    lost = []
    for path, names in released["modules"].items():
        if path.endswith("__main__"):
            assert importlib.util.find_spec(path)
        else:
            module = importlib.import_module(path)
            lost += [f"{path}.{name}" for name in names if not callable(getattr(module, name, None))]
    assert lost == []


def test_the_library_takes_the_calls_that_it_took(released):
    faults = [
        f"{name}: {fault}" for name, described in released["library"].items() for fault in _faults(name, described)
    ]
    assert faults == []


def _faults(qualified_name, described):
    path, _, name = qualified_name.rpartition(".")
    module = importlib.import_module(path)
    if not hasattr(module, name):
        yield "it is gone"
        return
    value = getattr(module, name)
    if "parameters" in described:
        yield from interface.broken_calls(described["parameters"], value)
    for attribute in described.get("attributes", []):
        if attribute not in interface.attributes(value):
            yield f"it has lost {attribute}"
    for method, parameters in described.get("methods", {}).items():
        if hasattr(value, method):
            yield from (f"{method}: {fault}" for fault in interface.broken_calls(parameters, getattr(value, method)))
        else:
            yield f"it has lost {method}"


@pytest.mark.parametrize(
    ("function", "is_compatible"),
    [
        (lambda flows, decay="power", *, scope=None: 0, True),
        (lambda flows, decay="power", scope=None, masses=None: 0, True),
        (lambda flows, masses=None, decay="power", *, scope=None: 0, False),
        (lambda moves, decay="power", *, scope=None: 0, False),
        (lambda flows, decay="exponential", *, scope=None: 0, False),
        (lambda flows, decay, *, scope=None: 0, False),
        (lambda flows, *, decay="power", scope=None: 0, False),
        (lambda flows, decay="power": 0, False),
        (lambda flows, decay="power", *, scope=None, masses: 0, False),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(function, is_compatible):
    faults = list(interface.broken_calls(["flows", "decay='power'", "*", "scope=None"], function))
    assert (faults == []) == is_compatible


def test_every_command_takes_its_arguments_and_flags(released):
    commands = typer.main.get_command(app).commands
    for name, described in released["commands"].items():
        for arguments in _ways_to_call(described):
            # This parses the arguments, and raises if it cannot. It does not run the command.
            commands[name].make_context(name, arguments)
    assert ravenstein("--version", expect=0).stdout == f"ravenstein {__version__}\n"


def _ways_to_call(command):
    required = [ANY_VALUE] * len(command["required"])
    yield [*required]
    yield required + [ANY_VALUE] * len(command["optional"])
    for switch in command["switches"]:
        yield [*required, switch]
    for flag, choices in command["options"].items():
        for value in [VALUES.get(flag, ANY_VALUE)] if choices == "any" else choices:
            yield [*required, flag, value]


def test_every_study_key_takes_the_values_that_it_took(released, tmp_path):
    for key, values in released["study_keys"].items():
        for value in values:
            (tmp_path / "study.yml").write_text(yaml.safe_dump(interface.study_with(key, value)))
            load_study(tmp_path)


def test_every_table_keeps_its_columns_and_their_types(released, demo):
    tables = interface.tables(demo.path)
    lost = [
        f"{table}.{column} {column_type}"
        for table, columns in released["tables"].items()
        for column, column_type in columns.items()
        if tables.get(table, {}).get(column) != column_type
    ]
    assert lost == []
