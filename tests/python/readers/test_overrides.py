"""Units, the options `scale`, `missing`, `where` and `zone`, and that each refusal's remedy works when followed."""

import io
import re
import shlex

import pandas as pd
import pytest
import yaml
from made_up_files import as_mapping, workbook

from ravenstein.errors import InputError
from ravenstein.readers import read_counts
from ravenstein.readers.meaning.units import scale_of
from ravenstein.study import load_inputs
from studies import ravenstein

MARRIED = "year,zone,Marital status,count\n2020,A,Single,1\n2020,A,Married,2\n2020,B,Single,4\n2020,B,Married,8\n"
MARRIED_ACROSS = "Population 2020\nzone,Single,Married\nA,1,2\nB,4,8\n"
MOVES = {"kind": "flows", "use": "control", "measure": "moves"}


@pytest.fixture
def load(tmp_path):
    """A file as the one source of a study of the zones A and B."""

    def table(content, **keys):
        (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
        (tmp_path / "zones.csv").write_text("zone,name\nA,Ayton\nB,Beeton\n")
        study = {"zones": "zones.csv", "sources": [{"file": "file", "kind": "population", **keys}]}
        (tmp_path / "study.yml").write_text(yaml.safe_dump(study))
        return load_inputs(tmp_path).sources[0].table

    return table


@pytest.mark.parametrize(
    ("mark", "scale"),
    [
        *((mark, 1e3) for mark in ["('000)", "(000s)", "(x 1 000)", "(thousands)", ", in 1000", "(1,000 persons)"]),
        *((mark, 1e3) for mark in ["(en milliers)", "(Miles de personas)", "in Tsd.", "[000]"]),
        *((mark, 1e6) for mark in ["(millions)", "in millions", ", million persons"]),
        *(
            (mark, None)
            for mark in ["per 1,000", "to the nearest thousand", "of Thousand Oaks", "of towns over 10 000"]
        ),
        *((mark, None) for mark in ["in 2000", "(1000-2000)", "rounded to thousands", "(per 1 000 persons)"]),
    ],
)
def test_marks_of_scale(mark, scale):
    assert scale_of(f"Population {mark}") == scale


def test_a_scale_is_recorded_and_can_be_replaced(load):
    text = "Population 2020 (thousands)\nzone,Total,Males,Females\nA,2.3,1.1,1.1\nB,2,1,1\n"
    found = load(text)
    assert (found.frame["count"].sum(), found.rounding) == (4200, 100)
    assert [note.detail for note in found.notes if note.step == "units"] == [
        "The file gives a scale, so counts were multiplied by 1,000."
    ]
    assert load(text, scale=10).frame["count"].sum() == 42


@pytest.mark.parametrize(
    "text",
    [
        "Population by age (%)\nzone,0-4,5+\nA,5,95\n",
        "Share of population by age\nzone,0-4,5+\nA,5,95\n",
        "Deaths by age\nPer 1000 population\nzone,0-4,5+\nA,5,95\n",
        "Death rates and life expectancy\nzone,0-4,5+\nA,5,95\n",
        "zone,Crude rate\nA,5\n",
        "zone,Median age\nA,41\n",
        "zone,Margin of error\nA,41\n",
        "zone,unit,value\nA,Years,81\n",
        "zone,indicator,value\nA,Net migration,81\n",
        "unit,geo\\time\t2020\nPC,XA\t1\n",
    ],
)
def test_what_is_not_a_count_is_refused(tmp_path, text):
    (tmp_path / "file").write_text(text)
    with pytest.raises(InputError, match="not counts"):
        read_counts(tmp_path / "file")


@pytest.mark.parametrize(
    "titles",
    [
        "Deaths (numbers and rates)",
        "Births and fertility rates",
        "Average population",
        "Deaths\nShares may not add to 100%.",
    ],
)
def test_a_title_may_mention_rates(tmp_path, titles):
    (tmp_path / "file").write_text(f"{titles}\nzone,0-4,5+\nA,5,95\n")
    assert read_counts(tmp_path / "file").frame["count"].sum() == 100


@pytest.mark.parametrize(
    ("text", "keys", "total"),
    [
        (MARRIED, {}, 15),
        (MARRIED_ACROSS, {}, 5),
        ("year,zone,order,count\n2020,A,1,10\n2020,A,2,20\n", {}, 10),
        (
            "Births 2020\nzone,Order,0-29,30+\nA,First,1,2\n,Second,4,8\nB,First,16,32\n,Second,64,128\n",
            {"kind": "births"},
            51,
        ),
        ("Population 2020\nzone,0-4,5+\nUrban,,\nA,1,2\nB,4,8\nRural,,\nA,16,32\nB,64,128\n", {}, 15),
        ("date,zone,count\n2020-01-31,A,5\n2020-06-30,A,7\n", {}, 7),
        ("year,zone,count\n2020,A,1\n2020,B,2\n2020,Total,30\n", {}, 3),
        ("Death rates 2020\nzone,0-4,5+\nA,1,2\n", {"kind": "deaths"}, 3),
        ("year,zone,count\n2020,A,-1\n2020,B,2\n", {}, 2),
        ("year,zone,count\n2020,A,secret\n2020,B,2\n2021,B,2\n", {}, 4),
        ("year\tzone\tcount\n2020\tA\t45.120\n", {}, 45.12),
        ("REF_DATE,GEO,VALUE\n2021-07,A,5\n2021-10,A,6\n", {}, 5),
        ("year;zone;count\n2020;A;1,234\n", {}, 1.234 * 1000),
        ("Moves in 2020\n,A,B\nA,0,1\nB,2,0\n", MOVES, 3),
    ],
)
def test_the_first_remedy_offered_works(load, text, keys, total):
    with pytest.raises(InputError) as refusal:
        load(text, **keys)
    remedy = re.search(r"`(\w+: [^`]+)`", refusal.value.problems[0].remedy)
    assert load(text, **keys, **yaml.safe_load(remedy[1])).frame["count"].sum() == pytest.approx(total)


@pytest.mark.parametrize("text", [MARRIED, MARRIED_ACROSS])
def test_the_remedy_works_on_the_command_line(tmp_path, text):
    (tmp_path / "file").write_text(text)
    refusal = ravenstein("read", tmp_path / "file", expect=2).stderr
    assert "'Single', 'Married'" in refusal
    done = ravenstein("read", tmp_path / "file", *shlex.split(re.search(r'--where "[^"]*"', refusal)[0]), expect=0)
    assert pd.read_csv(io.StringIO(done.stdout))["count"].tolist() == [1, 4]


@pytest.mark.parametrize(("text", "heading"), [(MARRIED, "marital status"), (MARRIED_ACROSS, "heading")])
def test_labels_listed_together_are_added_up(load, text, heading):
    assert as_mapping(load(text, where={heading: ["single", "Married"]})) == {("2020", "A"): 3, ("2020", "B"): 12}


def test_a_sum_hides_neither_a_repeat_nor_a_suppressed_part(load):
    where = {"Marital status": ["Single", "Married"]}
    assert load(MARRIED.replace(",2\n", ",[c]\n"), where=where).frame["count"].isna().tolist() == [True, False]
    with pytest.raises(InputError, match="repeated"):
        load(MARRIED + "2020,B,Married,8\n", where=where)


def test_a_total_is_taken_with_a_warning_only_if_every_cell_has_one(load):
    found = load(MARRIED + "2020,A,Total,3\n2020,B,Total,12\n")
    assert found.frame["count"].tolist() == [3, 12]
    assert any(note.is_warning and "'Single', 'Married'" in note.detail for note in found.notes)
    with pytest.raises(InputError, match="divides the counts"):
        load(MARRIED + "2020,A,Total,3\n")


@pytest.mark.parametrize(
    ("where", "message"),
    [({"Marital": "Single"}, "Did you mean 'Marital status'"), ({"Marital status": "Singel"}, "Did you mean 'Single'")],
)
def test_where_names_what_the_file_has(load, where, message):
    with pytest.raises(InputError, match=message):
        load(MARRIED, where=where)


def test_the_kind_chooses_among_rows(load):
    text = "year,zone,Component,count\n2020,A,Births,5\n2020,A,Deaths,3\n2020,A,Marriages,2\n"
    assert [load(text, kind=kind).frame["count"].sum() for kind in ("births", "deaths")] == [5, 3]
    with pytest.raises(InputError, match="it holds births, deaths, not population"):
        load(text)


def test_beside_other_kinds_a_silent_sheet_must_be_named(load):
    rows = [["year", "zone", "count"], [2020, "A", 5]]
    book = workbook(One=[["Population estimates"], *rows], Two=rows)
    with pytest.raises(InputError, match="name it with `sheet`: 'Two'"):
        load(book, kind="deaths")
    assert load(book, kind="deaths", sheet="Two").frame["count"].sum() == 5


def test_a_table_of_one_area_is_given_its_zone(load):
    text = "year,sex,count\n2020,F,1\n"
    with pytest.raises(InputError, match="set `zone` on the source"):
        load(text)
    assert as_mapping(load(text, zone="Beeton")) == {("2020", "Beeton", "female"): 1}


def test_net_additions_are_not_taken_for_a_stock(load):
    with pytest.raises(InputError, match="net additions, and not the stock"):
        load("Net additional dwellings\nzone,2019-20,2020-21\nA,-5,7\n", kind="dwellings")


def test_flows_whose_sides_share_no_zone_are_an_error(tmp_path):
    (tmp_path / "file").write_text("year,origin,destination,count\n2020,A,C,1\n2020,B,D,2\n")
    assert "share no zone" in ravenstein("read", tmp_path / "file", expect=2).stderr
    (tmp_path / "zones.csv").write_text("zone\nA\nB\nC\nD\n")
    (tmp_path / "study.yml").write_text(yaml.safe_dump({"zones": "zones.csv", "sources": [{"file": "file", **MOVES}]}))
    with pytest.raises(InputError, match="share no zone"):
        load_inputs(tmp_path)
    (tmp_path / "zones.csv").write_text("zone,name\nA,C\nB,D\n")
    assert load_inputs(tmp_path).sources[0].table.frame["count"].sum() == 3


@pytest.mark.parametrize(
    ("text", "keys", "year"),
    [
        ("unit,geo\\time\t2021\nNR,A\t5\n", {}, "2020"),
        ("unit,geo\\time\t2021\nNR,A\t5\n", {"lag_months": 0}, "2021"),
        ("unit,geo\\time\t2021\nNR,A\t5\n", {"kind": "deaths"}, "2021"),
        ("indic_de,geo\\time\t2021\nAVG,A\t5\n", {}, "2021"),
        ("Population on 1 January 2021\nzone,Males,Females\nA,1,2\n", {}, "2020"),
        ("Population on 31 December 2020\nzone,Males,Females\nA,1,2\n", {}, "2020"),
        ("zone,date,count\nA,01.01.2021,5\n", {}, "2020"),
        ("Population, on the boundaries of 1 January 2023\nzone,2021\nA,5\n", {}, "2021"),
    ],
)
def test_a_population_is_dated_to_the_end_of_its_years_events(load, text, keys, year):
    assert set(load(text, **keys).frame["year"]) == {year}


def test_init_writes_every_option(tmp_path):
    rows = [["Year", "Place", "Tenure", "Folk"], [2020, "A", "Own", 1], [2020, "A", "Rent", 2], [2020, "B", "Own", "?"]]
    (tmp_path / "file.xlsx").write_bytes(workbook(First=[["zone", "count"], ["A", 1]], Second=rows))
    options = "--kind deaths --sheet Second --scale 10 --missing ? --where Tenure!=Rent --columns zone=Place"
    ravenstein("init", tmp_path, tmp_path / "file.xlsx", *options.split(), "--columns", "count=Folk", expect=0)
    counts = load_inputs(tmp_path).sources[0].table.frame["count"]
    assert (counts.sum(), counts.isna().tolist()) == (10, [False, True])
    assert yaml.safe_load((tmp_path / "study.yml").read_text())["sources"][0]["kind"] == "deaths"


def test_init_leaves_a_nation_out_of_its_zones_and_dates_its_people(tmp_path):
    text = "unit,sex,geo\\time\t2021\nNR,F,XX\t3\nNR,M,XX\t12\nNR,F,XA\t1\nNR,M,XA\t4\nNR,F,XB\t2\nNR,M,XB\t8\n"
    (tmp_path / "people.tsv").write_text(text)
    ravenstein("init", tmp_path, expect=0)
    assert pd.read_csv(tmp_path / "zones.csv")["zone"].tolist() == ["XA", "XB"]
    assert yaml.safe_load((tmp_path / "study.yml").read_text())["sources"][0]["lag_months"] == 12


def test_people_in_institutions_are_never_taken_from_a_total(load):
    kinds = ["Total", "Lives in a household", "Lives in a communal establishment"]
    text = "date,geography code," + ",".join(f"Residence type: {kind}; measures: Value" for kind in kinds)
    text += "\n2021,A,10,9,1\n2021,B,20,18,2\n"
    with pytest.raises(InputError, match="divides the counts"):
        load(text, kind="special")
    assert load(text, kind="communal").frame["count"].tolist() == [1, 2]
    assert load(text, kind="communal", where={"heading": kinds[2]}).frame["count"].tolist() == [1, 2]


def test_a_period_of_several_years_is_a_warning_until_its_interval_is_given(load):
    text = "year,zone,count\n2000-2004,A,5\n"
    for keys, warnings in (({}, ["periods"]), ({"interval": 5}, [])):
        assert [note.step for note in load(text, kind="deaths", **keys).notes if note.is_warning] == warnings
