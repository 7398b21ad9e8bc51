"""A study with odd names, and a source for each harmonising step."""

import pandas as pd

from studies import ODD_NAMES, control, pattern

FILES = {
    "zones.csv": pd.DataFrame(
        {"zone": ["A", "B", "C", "01", "NA"], "name": [*ODD_NAMES, "One", "Namibia"], 'it\'s "{{ y }}"': list("ppqqq")}
    ),
    "recodes.csv": "from,to,share\nA1,A,\nA2,mid,\nmid,A,\nBC,B,0.75\nBC,C,0.25\n",
    "corridor_recodes.csv": "from,to\nW,B\nW,C\n",
    "fine.csv": """
        year,origin,destination,count
        2000,A,B,30
        2000,A,C,10
        2000,B,A,20
        2000,C,A,80
        2000,B,C,6
        2000,C,B,4
        2000,01,NA,7
    """,
    "merged.csv": (
        "year,origin,destination,count\n2001,A1,A2,5\n2001,A1,B,10\n2001,A2,B,20\n2001,B,B,9\n2001,B,Far,99\n"
    ),
    "shares.csv": "year,origin,destination,count\n2002,A,BC,100\n2002,BC,A,200\n2002,BC,BC,60\n",
    "corridors.csv": "year,origin,destination,count\n2003,A,W,80\n2003,W,A,50\n",
    "unstated.csv": "year,origin,destination,count\n2014,A,C,10\n2014,B,C,30\n2014,Not stated,C,8\n",
    "late.csv": "year,origin,destination,count\n2005,A,B,100\n2006,A,B,200\n2007,A,B,400\n",
    "annual.csv": "year,origin,destination,count\n2008,A,B,1\n2009,A,B,2\n2010,A,B,4\n",
    "base.csv": "year,origin,destination,count\n2020,A,B,100\n2020,B,A,60\n",
    "out.csv": "year,origin,age,count\n2020,A,0-4,80\n2020,A,5+,120\n2020,B,0-4,40\n2020,B,5+,20\n",
    "in.csv": "year,destination,age,count\n2020,A,0-4,100\n2020,A,5+,60\n2020,B,0-4,40\n2020,B,5+,60\n",
    "census_1991.csv": (
        "year,ethnicity,count\n1991,White,80\n1991,Indian,6\n1991,Chinese,4\n1991,Black Caribbean,5\n1991,Other groups:"
        " Other,5\n"
    ),
    "census_2021.csv": """
        year,ethnicity,count
        2020,White: Irish,60
        2020,"Asian, Asian British or Asian Welsh: Indian",20
        2020,Mixed or Multiple ethnic groups: White and Asian,6
        2020,Black,10
        2020,Other ethnic group: Arab,4
    """,
    "people.csv": "year,zone,age,count\n2020,A,0-1,10\n2020,A,2-4,30\n2020,A,5+,60\n",
    "broad.csv": "year,zone,age,count\n2021,A,0-9,50\n2021,A,10+,70\n",
    "rival.csv": "year,zone,age,count\n2020,A,0-4,1\n2020,A,5+,1\n",
    "groups.csv": "year,zone,ethnicity,count\n2020,A,White,6\n2020,A,Asian,1\n2020,A,Black,2\n2020,A,Other,1\n",
}
SOURCES = [
    control("fine.csv"),
    control("merged.csv", other_zones="ignore"),
    control("shares.csv"),
    control("corridors.csv", recodes="corridor_recodes.csv"),
    control("unstated.csv"),
    control("late.csv", lag_months=3),
    control("annual.csv", sum_years=2),
    control("base.csv"),
    pattern("out.csv", includes_within=True),
    pattern("in.csv", includes_within=True),
    pattern("census_1991.csv"),
    pattern("census_2021.csv"),
    *({"file": name, "kind": "population"} for name in ("people.csv", "broad.csv", "rival.csv", "groups.csv")),
]
KEYS = {"sources": SOURCES, "recodes": "recodes.csv", "age_groups": [0, 5], "title": "{{ 1 + 1 }} 'quoted'"}
FOLDER = "it's é {{ x }}"
