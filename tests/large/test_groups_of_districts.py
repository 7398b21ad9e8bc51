"""England and Wales from its groups of 2011, beside the census of 2021."""

import shutil

import pandas as pd
import pytest
import yaml
from benchmarks.accuracy import later_codes

from ravenstein.projection.groups import misallocated_pct
from shared_data import DATA, needs_data
from studies import built_for

pytestmark = [needs_data, pytest.mark.slow]
TOWER_HAMLETS = "E09000030"


@pytest.fixture(scope="module")
def census():
    rows = pd.read_csv(DATA / "publisher" / "ethnicity" / "TS021-2021-2.csv")
    rows.columns = ["zone", "name", "code", "label", "count"]
    rows = rows[rows["code"] > 0]
    return rows.groupby(["zone", rows["label"].str.extract(r"(\w+)")[0]])["count"].sum().unstack()


@pytest.fixture(scope="module")
def projected(tmp_path_factory, census):
    folder = tmp_path_factory.mktemp("groups")
    study_file = shutil.copytree(DATA / "studies" / "england_wales", folder / "study") / "study.yml"
    study = yaml.safe_load(study_file.read_text())
    study["sources"].append({"file": "population_by_ethnicity_2011.csv", "kind": "population"})
    given = {"name": "given", "group_totals": {2021: census.sum().to_dict()}}
    study["projection"] = {"base_year": 2011, "to": 2021, "method": "recommended", "scenarios": [given]}
    study_file.chmod(0o644)
    study_file.write_text(yaml.safe_dump(study))
    people = built_for("fct_population_projection", study_file.parent, folder).frame(
        "select scenario, zone_code, ethnic_group, population from fct_population_projection where year = 2021"
    )
    zones = people["zone_code"].where(people["zone_code"].isin(census.index), people["zone_code"].map(later_codes()))
    return people.groupby(["scenario", zones, "ethnic_group"])["population"].sum().unstack()


@pytest.mark.parametrize(("scenario", "most"), [("principal", 4.0), ("given", 2.0)])
def test_few_people_are_in_the_wrong_group(projected, census, scenario, most):
    people = projected.loc[scenario].loc[census.index, census.columns]
    assert misallocated_pct(people.to_numpy(), census.to_numpy()) <= most


def test_a_concentration_stays(projected):
    people = projected.loc["principal", TOWER_HAMLETS]
    assert people["Asian"] / people.sum() > 0.38
