import pytest

from ravenstein.errors import InputError
from ravenstein.study import load_inputs
from studies import MOVES, control, pattern, write_study

AGES = "year,origin,age,count\n2020,A,0-4,1\n2020,A,5-14,1\n2020,A,15+,1\n"


def problems(folder, files=None, **keys):
    with pytest.raises(InputError) as caught:
        load_inputs(write_study(folder, files, **keys))
    return str(caught.value)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"estimaton": {}}, ["line", "unknown key 'estimaton'", "Did you mean 'estimation'"]),
        ({"sources": [control("moves.csv", mesure="moves")]}, ["'mesure'", "'measure'"]),
        ({"sources": [control("moves.csv", use="contol")]}, ["'contol'", "Did you mean 'control'"]),
        ({"sources": [{"file": "moves.csv", "kind": "flows"}]}, ["use: control"]),
        ({"sources": [control("move.csv")]}, ["no such file", "'moves.csv'"]),
        ({"sources": [control("moves.csv", measure="transitions", sum_years=5)]}, ["annual events add up"]),
        ({"sources": [control("moves.csv", year=2019)]}, ["2020", "2019"]),
        ({"sources": [control("moves.csv", margins=["OA"])]}, ["no margin by origin and age"]),
        ({"sources": [{"file": "moves.csv", "kind": "deaths"}]}, ["one column of zones"]),
        ({"age_groups": {"width": 5, "open_from": 87}}, ["multiple of `width`"]),
        ({"age_groups": {"widht": 5, "open_from": 85}}, ["'widht'", "'width'"]),
        ({"age_groups": [0, 15, 10]}, ["rising order"]),
        ({"estimation": {"sex_adjustment": ["15-19"]}}, ["both sexes"]),
        ({"projection": {"base_year": 2020, "to": 2010}}, ["after `base_year`"]),
        ({"projection": {"method": "cohort"}}, ["cohort_component"]),
        ({"projection": {"scenarios": [{"name": "x", "fertilty": 1}]}}, ["'fertility'"]),
        (
            {"projection": {"scenarios": {"x": {"fertility": {"multiplier": 2, "zones": ["Q"]}}}}},
            ["'Q', which is not a zone"],
        ),
    ],
)
def test_a_faulty_study_file_says_what_to_do(tmp_path, keys, words):
    message = problems(tmp_path, **keys)
    assert [word for word in words if word not in message] == [], message


@pytest.mark.parametrize(
    ("files", "keys", "words"),
    [
        ({"zones.csv": "zone,name\nA,a\nB,b\nC,c\nA,d\n"}, {}, ["zones.csv, row 5", "'A' is repeated", "row 2"]),
        ({"zones.csv": "zone,lon,lat\nA,0,95\nB,0,1\nC,0,2\n"}, {}, ["row 2", "'95'"]),
        ({"zones.csv": "zone,external\nA,maybe\nB,\nC,\n"}, {}, ["'maybe'"]),
        ({"r.csv": "from,to,share\nX,A,0.5\nX,B,0.4\n"}, {"recodes": "r.csv"}, ["r.csv, row 2", "add to 0.9"]),
        ({"r.csv": "from,to\nX,Y\nY,X\n", "moves.csv": MOVES + "2020,X,A,1\n"}, {"recodes": "r.csv"}, ["circle"]),
        ({"r.csv": "from,to\nX,Y\n", "moves.csv": MOVES + "2020,X,A,1\n"}, {"recodes": "r.csv"}, ["recoded to 'Y'"]),
        (
            {"r.csv": "from,to\nX,A\nX,B\n", "moves.csv": "year,origin,destination,count\n2020,X,C,1\n"},
            {"recodes": "r.csv"},
            ["no shares"],
        ),
        (
            {"d.csv": "origin,destination,km\nA,A,0\nA,B,0\n"},
            {"distances": "d.csv"},
            ["d.csv, row 3", "A to B is zero"],
        ),
        ({"moves.csv": MOVES + "2020,Alpah,B,1\n2020,Gama,B,1\n"}, {}, ["row 8", "'Alpha'", "row 9", "'Gamma'"]),
        ({"moves.csv": "origin,destination,count\nA,B,1\n"}, {}, ["which year"]),
        ({"b.csv": MOVES}, {"sources": [control("moves.csv"), control("b.csv")]}, ["b.csv, row 2", "moves.csv, row 2"]),
        (
            {"b.csv": AGES},
            {"sources": [control("moves.csv"), control("b.csv", measure="transitions")]},
            ["share their measure"],
        ),
    ],
)
def test_a_faulty_file_is_named_with_its_row(tmp_path, files, keys, words):
    message = problems(tmp_path, files, **keys)
    assert [word for word in words if word not in message] == [], message


def test_totals_of_200_and_203_are_refused_before_any_build(tmp_path):
    files = {
        "o.csv": "year,origin,count\n2020,A,61\n2020,B,69\n2020,C,70\n",
        "d.csv": "year,destination,count\n2020,A,61\n2020,B,71\n2020,C,71\n",
    }
    assert "adds to 203 but o.csv adds to 200" in problems(
        tmp_path, files, sources=[control("o.csv"), control("d.csv")]
    )


def test_every_problem_is_listed_at_once(tmp_path):
    files = {"moves.csv": MOVES.replace("30", "-30").replace("40", "forty"), "b.csv": AGES.replace(",A,", ",Q,")}
    message = problems(tmp_path, files, titel="x", sources=[control("moves.csv"), pattern("b.csv")])
    assert all(word in message for word in ("'titel'", "-30", "'forty'", "'Q'"))


def test_a_key_given_twice_is_refused(tmp_path):
    study = write_study(tmp_path) / "study.yml"
    study.write_text(study.read_text() + "name: again\n")
    with pytest.raises(InputError, match="'name' is given twice"):
        load_inputs(study)


def test_the_default_ages_are_the_finest_that_sources_share(tmp_path):
    files = {"a.csv": AGES, "b.csv": AGES.replace("0-4", "0-9").replace("5-14", "10-14")}
    inputs = load_inputs(write_study(tmp_path, files, sources=[pattern("a.csv"), pattern("b.csv")]))
    assert [group.label for group in inputs.ages] == ["0-14", "15+"]


def test_a_nation_beside_its_zones_is_checked_and_left_out(tmp_path):
    people = "year,zone,count\n2020,A,10\n2020,B,20\n2020,C,40\n2020,England,{}\n"
    keys = {"sources": [{"file": "p.csv", "kind": "population"}]}
    (source,) = load_inputs(write_study(tmp_path, {"p.csv": people.format(70)}, **keys)).sources
    assert list(source.area_shares["area"]) == ["A", "B", "C"]
    assert "not the total of its parts" in problems(tmp_path, {"p.csv": people.format(90)}, **keys)


def test_a_zone_given_whole_and_in_parts_is_counted_once(tmp_path):
    files = {"p.csv": "year,zone,count\n2020,A,30\n2020,a1,10\n2020,a2,20\n", "r.csv": "from,to\na1,A\na2,A\n"}
    (source,) = load_inputs(
        write_study(tmp_path, files, recodes="r.csv", sources=[{"file": "p.csv", "kind": "population"}])
    ).sources
    assert list(source.area_shares["area"]) == ["A"]


@pytest.mark.parametrize(("alpha", "is_added"), [(60, False), (100, True)])
def test_an_old_county_with_a_zones_name_is_not_added_to_its_districts(tmp_path, alpha, is_added):
    """At 60 it is the total of the three below it. At 100 it is a town that has taken in its neighbours."""
    counts = {"Alpha": alpha, "Hill": 10, "Vale": 20, "Port": 30}
    rows = "".join(f"{year},{area},{count}\n" for year in range(2017, 2021) for area, count in counts.items())
    files = {"births.csv": f"year,zone,count\n{rows}", "recodes.csv": "from,to\nHill,A\nVale,B\nPort,A\n"}
    sources = [{"file": "births.csv", "kind": "births"}]
    (births,) = load_inputs(write_study(tmp_path, files, sources=sources, recodes="recodes.csv")).sources
    assert set(births.area_shares["area"]) == {"Hill", "Vale", "Port"} | ({"Alpha"} if is_added else set())
