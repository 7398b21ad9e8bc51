import zipfile

import pytest

from ravenstein.study import load_inputs
from studies import build, control, pattern, write_study

BY_GROUP = "year,origin,destination,ethnicity,count\n"
PEOPLE = "year,zone,sex,ethnicity,count\n"
FROM_A, FROM_B = BY_GROUP + "2011,A,B,White,7\n2011,A,B,Black,3\n", BY_GROUP + "2011,B,A,White,8\n2011,B,A,Black,1\n"
WHITE, BLACK = PEOPLE + "2020,A,female,White,701\n", PEOPLE + "2020,A,female,Black,303\n"


def population(file):
    return {"file": file, "kind": "population"}


def births(file):
    return {"file": file, "kind": "births"}


@pytest.mark.parametrize(
    ("source", "first", "second", "are_parts"),
    [
        (pattern, FROM_A, FROM_B, True),
        (pattern, BY_GROUP + "2011,A,B,White,7\n", BY_GROUP + "2011,A,B,Black,3\n", True),
        (control, BY_GROUP + "2011,A,B,White,7\n", BY_GROUP + "2011,A,B,Black,3\n", True),
        (population, WHITE, BLACK, True),
        (births, WHITE, BLACK, True),
        (population, WHITE, WHITE.replace("female", "male"), True),
        (population, WHITE, WHITE.replace(",A,", ",B,"), True),
        (pattern, FROM_A, FROM_B.replace("2011", "2001"), False),
        (pattern, FROM_A, FROM_A + "2011,B,A,White,8\n", False),
        (population, "year,zone,age,count\n2020,A,0-4,5\n", "year,zone,age,count\n2020,A,0-9,9\n", False),
        (
            population,
            WHITE + "2020,A,female,Black,303\n",
            PEOPLE + "2020,A,female,White: Irish,701\n2020,A,female,Black: African,303\n",
            False,
        ),
    ],
)
def test_sources_that_share_a_year_and_no_people_are_one_table(tmp_path, source, first, second, are_parts):
    sources = [control("moves.csv"), source("one.csv"), source("two.csv")]
    study = write_study(tmp_path, {"one.csv": first, "two.csv": second}, sources=sources)
    assert load_inputs(study).whole_ids == [1, 2, 2 if are_parts else 3]


def test_other_areas_of_the_same_zone_are_warned_of(tmp_path):
    files = {
        "one.csv": "year,zone,count\n2020,A1,5\n",
        "two.csv": "year,zone,count\n2020,A2,7\n",
        "recodes.csv": "from,to\nA1,A\nA2,A\n",
    }
    sources = [control("moves.csv"), population("one.csv"), population("two.csv")]
    (warning,) = load_inputs(write_study(tmp_path, files, sources=sources, recodes="recodes.csv")).warnings
    assert warning.startswith("two.csv: It has other areas than one.csv in some of the same zones")


@pytest.mark.slow
def test_parts_in_one_zip_are_one_table(tmp_path):
    (tmp_path / "study").mkdir()
    with zipfile.ZipFile(tmp_path / "study" / "people.zip", "w") as archive:
        archive.writestr("one.csv", WHITE)
        archive.writestr("two.csv", BLACK)
    warehouse = build(tmp_path, only="fct_population", sources=[control("moves.csv"), population("people.zip")])
    assert warehouse.mapping("select ethnic_group, population from fct_population") == {"White": 701, "Black": 303}
