"""Write small studies, and run the product on them as a user would."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import duckdb
import yaml

from shared_data import ROOT

BIN = Path(sys.executable).parent
ODD_NAMES = ["O'Brien <b>", "=1+1", "{{ x }}"]
ZONES = "zone,name\nA,Alpha\nB,Beta\nC,Gamma\n"
MOVES = "year,origin,destination,count\n2020,A,B,30\n2020,A,C,10\n2020,B,A,20\n2020,B,C,40\n2020,C,A,50\n2020,C,B,60\n"


def control(file, **keys):
    return {"file": file, "kind": "flows", "measure": "moves", "use": "control", **keys}


def pattern(file, **keys):
    return control(file, **{"use": "pattern", **keys})


def write_study(folder, files=None, **keys):
    """Three zones and one control, unless `files` and `keys` say otherwise."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in ({"zones.csv": ZONES, "moves.csv": MOVES} | (files or {})).items():
        text = textwrap.dedent(content).lstrip("\n") if isinstance(content, str) else content.to_csv(index=False)
        (folder / name).write_text(text, encoding="utf-8")
    study = {"name": "test", "zones": "zones.csv", "sources": [control("moves.csv")]} | keys
    (folder / "study.yml").write_text(yaml.safe_dump(study, sort_keys=False), encoding="utf-8")
    return folder


def ravenstein(*arguments, expect=None, **options):
    done = subprocess.run([BIN / "ravenstein", *map(str, arguments)], capture_output=True, text=True, **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert expect is None or done.returncode == expect, done.stderr
    return done


def dbt(work, *arguments, study=None):
    """Plain dbt in the checkout, writing under `work`."""
    environment = os.environ | {
        "RAVENSTEIN_WORK": str(work),
        "RAVENSTEIN_STUDY": str(study or ""),
        "PYTHONHASHSEED": "0",
    }
    paths = ["--profiles-dir", "profiles", "--target-path", work / "target", "--log-path", work / "logs"]
    done = subprocess.run([BIN / "dbt", *arguments, *paths], cwd=ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:]


class Warehouse:
    def __init__(self, folder):
        self.folder, self.path = folder, folder / "warehouse.duckdb"

    def frame(self, query):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.sql(query).df()

    def rows(self, query):
        with duckdb.connect(self.path, read_only=True) as connection:
            return connection.sql(query).fetchall()

    def value(self, query):
        ((value,),) = self.rows(query)
        return value

    def mapping(self, query):
        """The last column, keyed by those before it."""
        return {row[0] if len(row) == 2 else row[:-1]: row[-1] for row in self.rows(query)}


def build(folder, files=None, only=None, **keys):
    """The whole warehouse; or, much sooner, `only` some models, what they need and their tests."""
    study = write_study(folder / "study", files, **keys)
    if only:
        selection = ["--select", *(f"+{model}" for model in only.split()), "--indirect-selection", "cautious"]
        dbt(folder, "build", *selection, "--exclude-resource-type", "unit_test", study=study)
    else:
        ravenstein("build", study, "--out", folder, expect=0)
    return Warehouse(folder)
