"""Adding a publisher takes one file and one line, here in a copy of the package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import ravenstein
from ravenstein.paths import dbt_project_dir
from ravenstein.readers import publishers
from ravenstein.readers.publisher import Publisher, combined, extended

RURITANIA = """
from ravenstein.readers.publisher import Codebook, Family, Publisher

PUBLISHER = Publisher(
    families=(Family("Ruritanian census migrants", r"wanderungen", {"measure": "transitions"}, year=1894),),
    label_headings={"origin": ("herkunft",), "destination": ("ziel",), "sex": ("geschlecht",)},
    count_headings=("anzahl",),
    totals=("insgesamt",),
    codebooks=(Codebook("sex", "geschlecht", {"1": "female", "2": "male"}),),
    suppressed_marks=("geheim",),
    area_codes=(r"RU\\d\\d",),
)
"""
MIGRANTS = """\
Wanderungen
Herkunft,Ziel,Geschlecht,Anzahl
RU01 : Strelsau,RU02 : Zenda,1,10
RU01 : Strelsau,RU02 : Zenda,2,geheim
RU01 : Strelsau,RU02 : Zenda,Insgesamt,14
RU02 : Zenda,RU01 : Strelsau,1,7
"""


def run(source, *arguments):
    """The command line of the package that lies in the folder `source`."""
    command = [sys.executable, "-m", "ravenstein", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONPATH": str(source)})


@pytest.fixture(scope="module")
def with_ruritania(tmp_path_factory):
    checkout = tmp_path_factory.mktemp("checkout")
    package = checkout / "python" / "ravenstein"
    shutil.copytree(Path(ravenstein.__file__).parent, package)
    shutil.copytree(dbt_project_dir() / "seeds", checkout / "seeds")
    folder = package / "readers" / "publishers"
    (folder / "ruritania.py").write_text(RURITANIA)
    registry = folder / "__init__.py"
    registry.write_text(registry.read_text().replace("REGISTRY = (\n", 'REGISTRY = (\n    "ruritania",\n'))
    return package.parent


@pytest.fixture
def migrants(tmp_path):
    (tmp_path / "migrants.csv").write_text(MIGRANTS)
    return tmp_path / "migrants.csv"


def test_without_its_publisher_the_file_is_refused(migrants):
    assert run(Path(ravenstein.__file__).parents[1], "read", migrants).returncode == 2


def test_read_uses_a_new_publishers_words(with_ruritania, migrants):
    done = run(with_ruritania, "read", migrants)
    assert done.stdout.splitlines() == [
        "origin,destination,sex,count",
        "RU01,RU02,female,10",
        "RU01,RU02,male,4",
        "RU02,RU01,female,7",
    ], done.stderr


def test_init_uses_a_new_publishers_family(with_ruritania, migrants, tmp_path):
    done = run(with_ruritania, "init", tmp_path, migrants)
    assert done.returncode == 0, done.stderr
    study = (tmp_path / "study.yml").read_text()
    assert "# Ruritanian census migrants." in study
    assert yaml.safe_load(study)["sources"] == [
        {"file": "migrants.csv", "kind": "flows", "use": "control", "measure": "transitions", "year": 1894}
    ]
    assert (tmp_path / "zones.csv").read_text().split() == ["zone,name", "RU01,Strelsau", "RU02,Zenda"]


def test_every_publishers_file_is_registered():
    files = {path.stem for path in Path(publishers.__file__).parent.glob("*.py")}
    assert files - {"__init__", "publisher"} == set(publishers.REGISTRY)


def test_lists_of_words_are_joined_and_the_earlier_publisher_wins_a_clash():
    first = Publisher(totals=("a",), label_headings={"age": ("b",)}, area_aliases={"c": "first"})
    second = Publisher(totals=("x",), label_headings={"age": ("y",)}, area_aliases={"c": "second"})
    assert combined([first, second]) == Publisher(
        totals=("a", "x"), label_headings={"age": ("b", "y")}, area_aliases={"c": "first"}
    )


def test_a_misspelled_role_is_refused():
    with pytest.raises(ValueError, match="orign"):
        extended({"origin": "from"}, {"orign": ("herkunft",)})


def test_a_word_outside_a_tuple_is_refused():
    with pytest.raises(TypeError, match="label_headings"):
        Publisher(label_headings={"origin": "herkunft"})
    with pytest.raises(TypeError, match="totals"):
        Publisher(totals="insgesamt")
