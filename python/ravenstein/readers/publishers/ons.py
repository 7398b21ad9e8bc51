"""The Office for National Statistics: estimates, vital events, censuses and geography of the United Kingdom."""

import re

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publisher import Codebook, Family, Publisher

# The Government Statistical Service's codes, such as E06000001.
GSS_CODE = re.compile(r"[EWSNKJ]\d{8}")
DISTRICT_ENTITIES = ("E06", "E07", "E08", "E09", "W06", "S12", "N09")
NATIONS = {
    "england": "E",
    "e92000001": "E",
    "wales": "W",
    "w92000004": "W",
    "england and wales": "EW",
    "k04000001": "EW",
    "great britain": "EWS",
    "k03000001": "EWS",
    "united kingdom": "EWSN",
    "uk": "EWSN",
    "k02000001": "EWSN",
}

_REGISTER = {"measure": "moves", "age_at": "end"}
_CENSUS = {"measure": "transitions", "age_at": "end"}
_POPULATION = {"kind": "population"}

PUBLISHER = Publisher(
    families=(
        Family("Census 2021 migrants by origin and destination", r"one year ago code", _CENSUS, year=2021),
        Family("Census migrants by origin and destination", r"one year ago", _CENSUS),
        Family("ONS matrix of moves", r"square matrix", _REGISTER),
        Family("ONS in- and out-moves by age and sex", r"internal migration.*inflow", _REGISTER),
        Family("ONS detailed estimates of moves", r"\bout ?la\b.*\bin ?la\b", _REGISTER),
        Family(
            "ONS components of change",
            r"components of|internal_in_",
        ),
        # Through the Nomis API these have no title, and are known by their heading for age.
        Family("ONS mid-year population", r"population estimates|c_age", _POPULATION),
        Family("Census 2021 population by ethnic group", r"ethnic group \(\d+ categories", _POPULATION, year=2021),
        Family("Census population by ethnic group", r"ethnic group.*usual residents", _POPULATION),
        Family("ONS births by age of mother", r"live births"),
        Family("ONS deaths by age and sex", r"deaths \(numbers"),
    ),
    label_headings={
        "origin": (r"out ?la", "origin la"),
        "destination": (r"in ?la", "destination la"),
        "year": ("calendar years",),
        "age": (r"age \d+ categories",),
        "sex": (r"sex \d+ categories",),
        "ethnicity": (r"ethnic ?group \d+ categories",),
        "zone": (
            r"la|lad|ltla|utla|msoa|lsoa",
            r"(lower tier |upper tier )?local authorit(y|ies).*",
            r".*output areas?",
            r"(lad?|rgn|ltla|msoa|lsoa) ?(code|name)? ?\d* ?(cd|nm)?",
            r"(electoral )?ward( \d{4})? (code|name)( \d{4})?",
            "administrative geography",
        ),
    },
    code_headings=(r"cd$",),
    count_headings=(r"v4 \d+",),
    component_headings={
        "population": ("estimated population",),
        "immigration": (r"international (migration )?(in|inflows?)",),
        "emigration": (r"international (migration )?(out|outflows?)",),
    },
    not_counts=("natchange", "maternities", "sq km"),
    flags=("[pre]",),
    title_kinds={"population": ("mye2",)},
    # A sheet is named '2022 on 2023 LAs'.
    boundary_marks=(" on ",),
    totals=(r"(all|total) usual residents",),
    not_stated=("does not apply",),
    sexes={TOTAL: ("all moves",)},
    ethnic_groups=(
        "white",
        "mixed",
        "asian",
        "black",
        "chinese",
        "indian",
        "pakistani",
        "bangladeshi",
        "arab",
        "other",
        "south asian",
    ),
    # The 2021 census numbers the sexes the other way round.
    codebooks=(Codebook("sex", r".*categories.*", {"1": "female", "2": "male"}),),
    # Its code for 'Does not apply' is -8.
    non_mover_origins={r".*year ago.*": ("8", "does not apply")},
    # The Government Analysis Function's shorthand, and the older symbols.
    nil_marks=("z", "[z]"),
    suppressed_marks=("[x]", "[low]", ":"),
    area_codes=(GSS_CODE.pattern,),
    district_prefixes=DISTRICT_ENTITIES,
    small_area_prefixes=("E00", "E01", "E02", "E04", "E05", "W00", "W01", "W02", "W05", "S00", "S01", "S02", "S13"),
    nations=NATIONS,
    # A nation is printed once among the nations and again above its own districts.
    repeated_areas=(
        "england",
        "e92000001",
        "wales",
        "w92000004",
        "scotland",
        "s92000003",
        "northern ireland",
        "n92000002",
    ),
    abroad_codes=("999999999",),
    area_suffixes=("ua", "lb", r"city of( ua)?", r"county of( ua)?"),
    area_aliases={
        "east": "east of england",
        "eastern": "east of england",
        "yorkshire and humber": "yorkshire and the humber",
        "rhondda cynon taff": "rhondda cynon taf",
    },
    # LAD21CD and LAD21NM
    lookup_endings={"CD": "NM"},
    recode_headings={"changed from code": "from", "changed to code": "to", "geogcd p": "from", "geogcd": "to"},
    recode_name_headings={"changed from name": "from", "changed to name": "to", "geognm p": "from", "geognm": "to"},
)
