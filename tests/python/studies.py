"""Write small studies, and run the product on them as a user would."""

import json
import os
import shutil
import subprocess
import sys
import textwrap
from contextlib import contextmanager
from pathlib import Path

import duckdb
import yaml

from ravenstein.warehouse.building.reuse import CACHE, PARSED
from shared_data import ROOT

BIN = Path(sys.executable).parent
# The folder of the whole test run, once there is one.
PARSES = None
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


@contextmanager
def sharing_the_parse(kind, folder):
    """dbt takes longer to parse the project than to build a small study, so one run's parse serves the later ones."""
    shared = PARSES and PARSES / f"{kind}-{PARSED}"
    if shared and shared.exists() and not (folder / PARSED).exists():
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(shared, folder / PARSED)
    yield
    if shared and not shared.exists() and (folder / PARSED).exists():
        shutil.copyfile(folder / PARSED, shared.with_suffix(f".{os.getpid()}")).replace(shared)


def build_study(study, out, *arguments):
    with sharing_the_parse("build", out / CACHE):
        return ravenstein("build", study, "--out", out, *arguments, expect=0)


def ravenstein(*arguments, expect=None, **options):
    done = subprocess.run([BIN / "ravenstein", *map(str, arguments)], capture_output=True, text=True, **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert expect is None or done.returncode == expect, done.stderr
    return done


def dbt(work, *arguments, study=None):
    """Plain dbt on the checkout, writing under `work`."""
    environment = os.environ | {"RAVENSTEIN_WORK": ".", "RAVENSTEIN_STUDY": str(study or "")}
    # As a user has it, and not as conftest.py does.
    environment.pop("OPENBLAS_NUM_THREADS", None)
    paths = ["--project-dir", ROOT, "--profiles-dir", ROOT / "profiles"]
    paths += ["--target-path", work / "target", "--log-path", work / "logs"]
    work.mkdir(parents=True, exist_ok=True)
    with sharing_the_parse("dbt", work / "target"):
        command = [BIN / "dbt", *arguments, *paths]
        done = subprocess.run(command, cwd=work, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-6000:]


def built_for(model, study, work):
    """One model and what it needs, with no tests."""
    dbt(work, "build", "--select", f"+{model}", "--resource-type", "model", "seed", study=study)
    return Warehouse(work)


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
        build_study(study, folder)
    return Warehouse(folder)


def squares(*codes):
    """GeoJSON of a row of areas, each a degree across."""
    rings = [[[x, 50], [x + 1, 50], [x + 1, 51], [x, 51], [x, 50]] for x in range(len(codes))]
    features = [
        {"type": "Feature", "properties": {"code": code}, "geometry": {"type": "Polygon", "coordinates": [ring]}}
        for code, ring in zip(codes, rings, strict=True)
    ]
    return json.dumps({"type": "FeatureCollection", "features": features})
