"""The census's tables by ethnic group, as made-up files in their layouts, read through `init`."""

from itertools import product

import pandas as pd
import pytest

from ravenstein.readers import ReadOptions
from ravenstein.study import load_inputs
from ravenstein.study.drafting.draft import draft_study, write_draft

NAMES = {"E06000101": "Ashby", "E06000102": "Bourne", "E06000103": "Corsham"}
GROUPS = {
    1: "Asian, Asian British or Asian Welsh",
    2: "Black, Black British, Black Welsh, Caribbean or African",
    3: "Mixed or Multiple ethnic groups",
    4: "White",
    5: "Other ethnic group",
}
WITH_NONE = {-8: "Does not apply", **GROUPS}
AGES = dict(
    enumerate(["24 years and under", "25 to 34 years", "35 to 49 years", "50 to 64 years", "65 years and over"], 1)
)
SEXES = {1: "Female", 2: "Male"}


def people(group, age, sex):
    """Each cell spells its own codes. A code of 0 is a total."""
    codes = [[code] if code else list(every) for code, every in ((group, GROUPS), (age, AGES), (sex, SEXES))]
    return sum(100 * group + 10 * age + sex for group, age, sex in product(*codes) if group > 0)


def csv(rows, headings):
    return pd.DataFrame(rows, columns=headings).to_csv(index=False)


def odmg03ew():
    origins = {"-8": "Does not apply", **NAMES, "999999999": "Address one year ago is outside the UK"}
    cells = product(origins.items(), NAMES.items(), WITH_NONE.items())
    rows = [(*origin, *destination, *group, max(group[0], 0)) for origin, destination, group in cells]
    dims = ["Migrant LTLA one year ago", "Lower tier local authorities", "Ethnic group (6 categories)"]
    return csv(rows, [*(f"{dim} {word}" for dim in dims for word in ("code", "label")), "Count"])


def ons_download():
    cells = product(NAMES.items(), WITH_NONE.items(), AGES.items(), SEXES.items())
    rows = [(*z, *g, a[0], f"Aged {a[1]}", *s, people(g[0], a[0], s[0])) for z, g, a, s in cells]
    dims = ["Lower tier local authorities", "Ethnic group (6 categories)", "Age (5 categories)", "Sex (2 categories)"]
    return csv(rows, [*(f"{dim}{word}" for dim in dims for word in (" Code", "")), "Observation"])


def nomis_api():
    dims = {
        "C2021_ETH_6": {0: "Total", **GROUPS},
        "C2021_AGE_6": {0: "Total", **{code: f"Aged {age}" for code, age in AGES.items()}},
        "C_SEX": {0: "All persons", **SEXES},
    }
    cells = product(NAMES.items(), *(labels.items() for labels in dims.values()))
    rows = [(2021, *z, *g, *a, *s, "Value", people(g[0], a[0], s[0])) for z, g, a, s in cells]
    labels = [f"{dim}{word}" for dim in dims for word in ("", "_NAME")]
    return csv(rows, ["DATE", "GEOGRAPHY_CODE", "GEOGRAPHY_NAME", *labels, "MEASURES_NAME", "OBS_VALUE"])


def nomis_bulk():
    ages = ["All categories: Age", "Age 0 to 24", "Age 25 to 34", "Age 35 to 49", "Age 50 to 64", "Age 65 and over"]
    groups, sexes = ["All categories: Ethnic group", *GROUPS.values()], ["All persons", "Females", "Males"]
    columns = {
        f"Sex: {sexes[s]}; Age: {ages[a]}; Ethnic Group: {groups[g]}; measures: Value": people(g, a, s)
        for s, a, g in product(range(3), range(6), range(6))
    }
    places = {"date": 2021, "geography": list(NAMES.values()), "geography code": list(NAMES)}
    return pd.DataFrame(places | columns).to_csv(index=False)


def nomis_web():
    lines = []
    for (s, sex), (a, age) in product(SEXES.items(), AGES.items()):
        lines += ['"RM032 - Ethnic group by sex by age"', '"ONS Crown Copyright Reserved [from Nomis on 1 May 2024]"']
        lines += ['"Population :","All usual residents"', '"Units      :","Persons"', '"Date       :","2021"']
        lines += [f'"Sex        :","{sex}"', f'"Age        :","Aged {age}"', ""]
        rows = [(name, code, *(people(g, a, s) for g in range(6))) for code, name in NAMES.items()]
        lines.append(csv(rows, ["local authority: district / unitary", "mnemonic", "Total", *GROUPS.values()]))
    return "\n".join(lines)


def mid_year_estimates():
    rows = [(2021, code, age, 400) for code in NAMES for age in [*range(90), "90+"]]
    return csv(rows, ["year", "code", "age", "count"])


def drafted(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.csv").write_text(text)
    draft = draft_study(folder / "study", [folder / f"{name}.csv" for name in files], ReadOptions(), None)
    write_draft(folder / "study", draft)
    return draft, load_inputs(folder / "study")


@pytest.mark.parametrize("layout", [ons_download, nomis_api, nomis_bulk, nomis_web])
def test_people_by_group_age_and_sex(tmp_path, layout):
    draft, _ = drafted(tmp_path, groups=layout(), moves=odmg03ew())
    (entry,) = (entry for entry in draft.entries if entry.file_name == "groups.csv")
    assert (entry.kind, entry.years, entry.doubts) == ("population", {2021}, [])
    cells = entry.table.frame.set_index(["zone", "ethnicity", "age", "sex"])["count"]
    assert len(cells) == 3 * 5 * 5 * 2
    assert cells["E06000102", "White", "25-34", "male"] == 422
    assert cells["E06000103", GROUPS[1], "0-24", "female"] == 111


def test_migrants_by_group_leave_out_those_who_did_not_move(tmp_path):
    draft, inputs = drafted(tmp_path, moves=odmg03ew())
    assert (draft.entries[0].keys["measure"], draft.entries[0].years) == ("transitions", {2021})
    assert draft.zones["zone"].tolist() == list(NAMES)
    moves = inputs.sources[0].table.frame.astype({"origin": str, "destination": str})
    to_bourne = moves.query("origin == 'E06000101' and destination == 'E06000102' and count > 0")
    assert dict(zip(to_bourne["count"], to_bourne["ethnicity"], strict=True)) == GROUPS
    assert "-8" not in set(moves["origin"])


def test_the_mid_year_estimate_gives_the_people_and_the_census_only_their_groups(tmp_path):
    draft, _ = drafted(tmp_path, groups=ons_download(), estimates=mid_year_estimates(), moves=odmg03ew())
    assert [entry.file_name for entry in draft.entries if entry.kind == "population"] == ["estimates.csv", "groups.csv"]
