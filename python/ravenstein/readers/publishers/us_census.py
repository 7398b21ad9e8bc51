"""The US Census Bureau: state-to-state flows from the American Community Survey, and population estimates."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Codebook, CodedColumn, Family, LeftOut, Publisher

_FIVE_YEARS = {str(code): f"{5 * code - 5}-{5 * code - 1}" for code in range(1, 18)} | {"18": "85+"}
_RACES = ("White", "Black", "American Indian and Alaska Native", "Asian", "Pacific Islander", "Two or more races")
_SEXES = {"tot": "Total", "male": "Male", "fem(?:ale)?": "Female"}


def _years(file: str, first: int, labels: dict[str, str | None], in_code: int) -> CodedColumn:
    """The counties' files number their dates. That of 1 July `first` has the number `in_code`."""
    julys = {str(in_code + later): str(first + later) for later in range(11)}
    return CodedColumn("year", "ctyname", "Year", julys | labels, file, "the census and the base of 1 April")


PUBLISHER = Publisher(
    families=(
        Family(
            "American Community Survey migrants",
            r"residence 1 year ago",
            {"measure": "transitions", "age_at": "end"},
        ),
    ),
    label_headings={
        "destination": ("current residence( in)?",),
        "zone": ("geographic area", "stname", "ctyname", "geo id"),
        "ignore": ("sumlev",),
    },
    code_headings=("fips",),
    code_parts=({"state": 2, "county": 3},),
    rows_left_out=(
        LeftOut("current residence.*", r"united states ?\d?", "the nation's total"),
        LeftOut("sumlev", "0?[23]0", "the totals of regions and divisions"),
    ),
    ignored_beside={"sumlev": ("region", "division")},
    coded_columns=(
        _years("est00int", 2000, {"1": None, "12": None, "13": "2010"}, in_code=2),
        _years(r"est201\d(?!int)", 2010, {"1": None, "2": None}, in_code=3),
        _years(r"est202[1-9]", 2020, {"1": None}, in_code=2),
        CodedColumn("agegrp", "ctyname", "Age", _FIVE_YEARS | {"99": "Total", "0": "0", "1": "1-4"}, "est00int"),
        CodedColumn("agegrp", "ctyname", "Age", _FIVE_YEARS | {"0": "Total"}, r"est20\d\d"),
        CodedColumn("origin", "sumlev", "Hispanic", {"0": "Total", "1": "Not Hispanic", "2": "Hispanic"}),
        # In the files of five races, people of several are counted in each.
        CodedColumn("race", "sumlev", "Ethnicity", {str(n): race for n, race in enumerate(_RACES, 1)}, "alldata6"),
    ),
    # AGE1014_FEM. Its broader groups overlap, and are left as they are.
    coded_headings={
        "tot pop": "Population",
        **{f"(?:tot|popest) {code}": f"Population; Sex: {sex}" for code, sex in _SEXES.items()},
        **{
            f"age{ages.replace('-', '').replace('+', 'plus')} {code}": f"Population; Age: {ages}; Sex: {sex}"
            for ages in _FIVE_YEARS.values()
            for code, sex in _SEXES.items()
        },
    },
    count_headings=("estimates?",),
    component_headings={
        "population": ("popest(imate)?( civ)?", "population estimate.*"),
        "communal": ("gqestimates?",),
        "dwellings": ("huestimate",),
    },
    # The census count of 1 April stands beside the estimate of 1 July in the same year.
    not_counts=(r"(gq|hu)?est(imates)? ?base\w*", r"census\d{4}pop"),
    rate_words=("moe",),
    non_mover_headings=(
        "population 1 year and over",
        "same (house|state of residence) 1 year ago",
        "abroad 1 year ago",
    ),
    codebooks=(Codebook("age", "age", {"999": TOTAL}),),
    suppressed_under={"estimate": ("n",)},
    suppressed_marks=("(x)", "(na)", "(d)", "(s)"),
)
