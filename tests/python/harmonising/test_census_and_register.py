import pytest

from studies import Warehouse, build, control, pattern

FILES = {
    "moves.csv": (
        "year,origin,destination,count\n2010,A,B,60\n2010,B,A,30\n2010,A,C,10\n2011,A,B,30\n2011,B,A,60\n2011,A,C,10\n"
    ),
    "later.csv": "year,origin,destination,count\n2012,A,B,31\n2012,B,A,60\n2012,A,C,10\n",
    "rebased.csv": "year,origin,destination,count\n2013,A,B,60\n2013,B,A,60\n2013,A,C,10\n",
    "census.csv": (
        "year,origin,destination,age,count\n2010,A,B,1-4,8\n2010,A,B,5+,32\n2010,B,A,1-4,16\n2010,B,A,5+,24\n"
    ),
    "people.csv": (
        "year,zone,age,count\n"
        + "".join(
            f"{year},{zone},{age},{size}\n"
            for year, size in ((2010, 400), (2011, 800))
            for zone in "AB"
            for age in ("0-4", "5+")
        )
    ),
}
SOURCES = [
    *map(control, ("moves.csv", "later.csv", "rebased.csv")),
    pattern("census.csv", measure="transitions", age_at="end"),
    {"file": "people.csv", "kind": "population"},
]
MARTS = "fct_census_similarity fct_level_break fct_infant_migrant fct_transition_flow"


@pytest.fixture(scope="module")
def warehouse(once):
    return Warehouse(once("census", lambda folder: build(folder, FILES, MARTS, sources=SOURCES)))


def test_moves_per_transition_over_the_zones_that_both_cover(warehouse):
    query = "select origin_code, moves_per_transition from fct_census_comparison where dimension in ('origin', 'total')"
    assert warehouse.mapping(query) == pytest.approx({"A": 60 / 40, "B": 30 / 40, None: 90 / 80})
    query = "select dissimilarity_pct from fct_census_similarity where dimension = 'corridor'"
    assert warehouse.value(query) == pytest.approx(100 * (2 / 3 - 1 / 2))


def test_only_a_jump_between_sources_is_a_break(warehouse):
    assert warehouse.mapping("select year, is_break from fct_level_break") == {2012: False, 2013: True}


def test_infant_migrants_are_an_eighth_of_those_aged_1_to_4(warehouse):
    assert warehouse.mapping("select origin_code, infant_migrants from fct_infant_migrant") == {"A": 1, "B": 2}


def test_transitions_from_moves(warehouse):
    # A's census rate of 32/400, times its share now over then (0.4/0.7), on 800 people, sent 3 : 1 to B and C.
    query = (
        "select destination_code, transitions from fct_transition_flow where year = 2011 and origin_code = 'A' and"
        " age_group = '5+'"
    )
    assert warehouse.mapping(query) == pytest.approx({"B": 64 * 4 / 7 * 0.75, "C": 64 * 4 / 7 * 0.25})
