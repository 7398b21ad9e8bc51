"""Alpha alone, from the planned study's national files, with all that a council adds for its Local Plan."""

import planned_study
from planned_study import ALPHA_HOUSEHOLDS, PEOPLE

ALONE = {"15-24": 0.5, "25-64": 0.2, "65+": 0.6}
JOBS = 40_000


def files():
    types = [
        f"2021,A,{age},{name},{households * share}\n"
        for age, households in ALPHA_HOUSEHOLDS.items()
        for name, share in (("One person", ALONE[age]), ("=Other", 1 - ALONE[age]))
    ]
    national = planned_study.files()
    people = national["people.csv"]
    return national | {
        "zones.csv": "zone,name\nA,Alpha\n",
        "types.csv": "year,zone,age,household_type,count\n" + "".join(types),
        "dwellings.csv": "year,zone,count\n2021,A,34000\n2021,B,73000\n",
        "ratios.csv": "year,zone,rate\n2016,A,99\n2017,A,6\n2018,A,6.5\n2019,A,7\n2020,A,7.5\n2021,A,8\n2021,B,4\n",
        "jobs.csv": f"year,zone,count\n2021,A,{JOBS}\n2021,B,1\n",
        "market.csv": "zone,year,unemployment_rate,jobs_per_worker\nA,2021,0.06,1.04\nA,2031,0.04,\nB,2021,0.5,2\n",
        "theirs.csv": "year,zone,count\n2031,A,35000\n2031,B,70000\n",
        # A tenth more of every age.
        "larger.csv": people[people["year"] == 2021].assign(year=2031, count=lambda rows: 1.1 * rows["count"]),
        "trajectory.csv": "year,homes\n2022/23,100\n2023/24,300\n2023/24,200\n2024/25,0\n",
    }


_LEFT_OUT = ("official.csv", "barracks.csv", "households.csv", "households_by_age.csv")
KEYS = {
    "other_zones": "external",
    "labour_market": "market.csv",
    "sources": [
        *(source for source in planned_study.KEYS["sources"] if source["file"] not in _LEFT_OUT),
        {"file": "types.csv", "kind": "households"},
        {"file": "ratios.csv", "kind": "affordability"},
        {"file": "jobs.csv", "kind": "jobs"},
        {"file": "theirs.csv", "kind": "household_projection"},
        {"file": "larger.csv", "kind": "projection"},
    ],
    "projection": {
        "method": "recommended",
        "base_year": 2021,
        "to": 2036,
        "step": 1,
        "plan_period": [2023, 2033],
        "scenarios": [
            {"name": "plan", "dwellings": {"per_year": 300, "from_year": 2024, "to_year": 2033}},
            {"name": "filled", "based_on": "plan", "housing_weight": 1, "description": "Every <home> is filled."},
            {"name": "growth", "jobs": {"per_year": 250, "from_year": 2024, "to_year": 2033}},
            {"name": "sites", "dwellings": {"file": "trajectory.csv"}},
            {"name": "longer", "rate_years": {"internal_migration": 8}, "total_fertility": 1.5},
        ],
    },
}
ALPHA = PEOPLE["A"]
