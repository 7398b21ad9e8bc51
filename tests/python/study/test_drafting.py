"""What `init` chooses, from small made-up files in the layouts of real ones."""

import pandas as pd
import pytest
from pytest import approx

from ravenstein.readers import ReadOptions
from ravenstein.study import load_inputs
from ravenstein.study.drafting.draft import draft_study, write_draft

NAMES = {"E06000101": "Ashby", "E06000102": "Bourne and Deeping", "E06000103": "Corsham", "S12000104": "Dunbar"}
YEARS = range(2012, 2020)


def components():
    columns = {"ladcode20": list(NAMES), "laname20": list(NAMES.values())}
    for year in YEARS:
        counts = {"births": 100, "deaths": 90, "internal_in": 500, "internal_out": 500, "international_out": 20}
        counts |= {"international_in": 90 if year == 2016 else 30, "population": 9100}
        columns |= {f"{name}_{year}": count for name, count in counts.items()}
    return pd.DataFrame(columns).to_csv(index=False)


def population():
    sizes = dict(zip(NAMES, (100, 300, 100, 100), strict=True))
    rows = [(2021, code, NAMES[code], age, sizes[code]) for code in NAMES for age in [*range(90), "90+"]]
    return pd.DataFrame(rows, columns=["year", "code", "name", "age", "count"]).to_csv(index=False)


def census():
    origins = {**NAMES, "999999999": "Abroad"}
    rows = [(origin, name, code, NAMES[code], 77) for origin, name in origins.items() for code in list(NAMES)[:3]]
    headings = [f"Migrant LTLA one year ago {word}" for word in ("code", "label")]
    headings += [f"Lower tier local authorities {word}" for word in ("code", "label")]
    return pd.DataFrame(rows, columns=[*headings, "Count"]).to_csv(index=False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("draft")
    files = {
        "components.csv": components(),
        "population.csv": population(),
        "census.csv": census(),
        "births.csv": "year,zone,age,births\n2011,Ashby and Bourne and Deeping,15-49,400\n2011,Old Corsham,15-49,100\n",
        "changes.csv": "changed_to_code,changed_to_name,changed_from_code,changed_from_name\n"
        "E06000103,Corsham,E07000001,Old Corsham\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    write_draft(folder, draft_study(folder, [folder / name for name in files], ReadOptions(), None))
    return folder


@pytest.fixture(scope="module")
def inputs(folder):
    return load_inputs(folder)


def test_every_component_is_used_and_the_register_is_the_control(inputs):
    uses = {(source.path.name, source.spec.kind): source.spec.use for source in inputs.sources}
    kinds = {kind for name, kind in uses if name == "components.csv"}
    assert kinds == {"population", "births", "deaths", "flows", "immigration", "emigration"}
    assert (uses["components.csv", "flows"], uses["census.csv", "flows"]) == ("control", "pattern")


def test_the_rest_of_the_country_is_external(inputs):
    zones = inputs.zones.frame.set_index("zone_code")["is_external"]
    assert zones.to_dict() == dict.fromkeys(list(NAMES)[:3], False) | {"elsewhere": True}


def test_merged_rows_are_split_by_population_and_old_names_matched(inputs):
    shares = inputs.sources[-1].area_shares.set_index("zone_code")["share"]
    assert shares.to_dict() == approx({"E06000101": 0.25, "E06000102": 0.75, "E06000103": 1})


def test_it_projects_yearly_by_single_years_without_the_pandemic(inputs):
    projection = inputs.study.projection
    assert (projection.method, projection.step, projection.skip_years) == ("recommended", 1, [2020, 2021])
    assert len(inputs.ages) == 91


def test_the_choices_come_first(folder):
    head, _, rest = (folder / "study.yml").read_text().partition("\nname:")
    assert "immigration in components.csv stand out in 2016 (+200%)" in head
    assert "CHECK" not in rest
