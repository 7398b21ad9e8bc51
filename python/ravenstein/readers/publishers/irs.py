"""The US Internal Revenue Service: migration between states and between counties, from tax returns.

Year 1 is the origin and year 2 the destination. `n1` counts returns and `n2` people.
Files before 2011 have other headings.
"""

from ravenstein.readers.publisher import Family, LeftOut, Publisher

_STATE = "y[12] statefips|state code (origin|dest)"

PUBLISHER = Publisher(
    families=(Family("IRS migrants", r"y1_statefips", {"measure": "transitions", "age_at": "end"}),),
    label_headings={
        "origin": ("y1 (statefips|countyfips|state name|countyname)", "(state|county) code origin"),
        "destination": ("y2 (statefips|countyfips|state name|countyname)", "(state|county) code dest"),
        "ignore": ("y[12] state", "n1", "agi", "state abbrv", "return num", "aggr agi"),
    },
    code_parts=(
        {"y1 statefips": 2, "y1 countyfips": 3},
        {"y2 statefips": 2, "y2 countyfips": 3},
        {"state code origin": 2, "county code origin": 3},
        {"state code dest": 2, "county code dest": 3},
        {"y1 statefips": 2},
        {"y2 statefips": 2},
    ),
    rows_left_out=(
        LeftOut(_STATE, "9[678]", "totals"),
        LeftOut(_STATE, "57", "moves from or to abroad"),
        LeftOut(_STATE, "5[89]", "small flows, pooled without their county"),
        LeftOut("y[12] (state name|countyname)|(state|county) name", ".*non migrants", "people who did not move"),
    ),
    count_headings=("n2", "exmpt num"),
    suppressed_under=dict.fromkeys(("n2", "exmpt num"), ("-1", "d")),
)
