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
    ("source", "first", "second", "is_hidden"),
    [
        (pattern, FROM_A, FROM_B, True),
        (pattern, BY_GROUP + "2011,A,B,White,7\n", BY_GROUP + "2011,A,B,Black,3\n", True),
        (control, BY_GROUP + "2011,A,B,White,7\n", BY_GROUP + "2011,A,B,Black,3\n", True),
        (population, WHITE, BLACK, True),
        (births, WHITE, BLACK, True),
        (control, FROM_A, FROM_B, False),
        (pattern, FROM_A, FROM_B.replace("2011", "2001"), False),
        (pattern, FROM_A, FROM_A + "2011,B,A,White,8\n", False),
        (population, WHITE, WHITE.replace("female", "male"), False),
        (population, WHITE, WHITE.replace(",A,", ",B,"), False),
    ],
)
def test_parts_listed_apart_are_warned_of_where_one_hides_another(tmp_path, source, first, second, is_hidden):
    sources = [control("moves.csv"), source("one.csv"), source("two.csv")]
    study = write_study(tmp_path, {"one.csv": first, "two.csv": second}, sources=sources)
    found = [each for each in load_inputs(study).warnings if "parts of one table" in each]
    assert [each.startswith("two.csv: It has the headings of one.csv") for each in found] == [True] * is_hidden


@pytest.mark.slow
def test_parts_in_one_zip_are_one_table(tmp_path):
    (tmp_path / "study").mkdir()
    with zipfile.ZipFile(tmp_path / "study" / "people.zip", "w") as archive:
        archive.writestr("one.csv", WHITE)
        archive.writestr("two.csv", BLACK)
    warehouse = build(tmp_path, only="fct_population", sources=[control("moves.csv"), population("people.zip")])
    assert warehouse.mapping("select ethnic_group, population from fct_population") == {"White": 701, "Black": 303}
