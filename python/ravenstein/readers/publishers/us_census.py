"""The US Census Bureau: state-to-state flows from the American Community Survey, and population estimates."""

from ravenstein.readers.labels import TOTAL
from ravenstein.readers.publishers.publisher import Codebook, Family, LeftOut, Publisher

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
    rows_left_out=(LeftOut("current residence.*", r"united states ?\d?", "the nation's total"),),
    count_headings=("estimates?",),
    component_headings={"population": ("popest(imate)?( civ)?", "population estimate.*")},
    # The census count of 1 April stands beside the estimate of 1 July in the same year.
    not_counts=(r"est(imates)? ?base\w*", r"census\d{4}pop"),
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
