"""Made-up copies of the tables of people, households and homes that councils download."""

import pytest
from made_up_files import as_mapping, workbook

from ravenstein.errors import InputError
from ravenstein.readers import ReadOptions, read_counts

A, B = "E07000901", "E07000902"
F, M = "female", "male"


def sheet(text):
    return [
        [float(cell) if cell.replace(".", "", 1).isdigit() else cell for cell in line.split("|")]
        for line in text.splitlines()
    ]


STOCK = """\
Table 125: Dwelling stock estimates by local authority district, 2022 to 2024 ({0})
This worksheet contains one table. Some shorthand is used in this table, [x] = not available, [p] = provisional.
Old ONS code|New ONS code|Area|2022|2023 [r]|2024 [p]|Notes
[z]|E92000001|England|{1}|3100|3200|
99UB|E07000901|Ashby Vale|{2}|1050|1100|[note 1]
99UC|E07000902|Brinmoor|2000|2050|[x]|"""

OLDER_STOCK = """\
Table 125: Dwelling stock estimates by local authority district: 2019 - 2021

|||||||Dwellings
Old ONS code|New ONS code|On 31st March|||2019|2020R|2021P
||ENGLAND|||3000|3100|3200

||Shire Counties|||3000|3100|3200
99|E10000901||Elmshire||3000|3100|3200
99UB|E07000901|||Ashby Vale|1000|1050|1100
99UC|E07000902|||Brinmoor|2000|2050|2100

Notes
1. Figures are as at 31 March."""

BY_TENURE = """\
Table 100 Dwelling stock: Number of Dwellings by Tenure and district: England; {0}

Old ONS code|New ONS code|Area|Local Authority (incl. owned by other LAs)|Private Registered Provider|Other public sector|Private sector (P)1|Total (P)1
99UB|E07000901|Ashby Vale|100|50|0|{1}|{2}
99UC|E07000902|Brinmoor|200|70|3|1727|2000"""

PROJECTED = {
    "401": "Table 401: Household projections, England\nYear|Under 25|25-64|65 and over\n2020|300|2000|700\n2040|310|2100|900",
    "406": "Table 406: Household projections by district, mid-2020 to mid-2040\nUnits: households\n"
    "Area code|Area name|2020|2040\nE07000901|Ashby Vale|1000|1110\nE07000902|Brinmoor|2000|2200",
    "426": "Table 426: Household population projections by district\nUnits: persons\n"
    "Area code|Area name|2020|2030|2040\nE07000901|Ashby Vale|2300|2350|2400\nE07000902|Brinmoor|4700|4800|4900",
    "427": "Table 427: Average household size by district\n"
    "Area code|Area name|2020|2030|2040\nE07000901|Ashby Vale|2.3|2.2|2.16\nE07000902|Brinmoor|2.35|2.3|2.23",
}
ESTIMATED = "Area Name|Area Code|2022|2023|Change 2022 to 2023 (Number)|Change 2022 to 2023 (%)\n"
SCOTTISH = {
    "Table1": f"Table 1: Household estimates for Scotland by council area, June 2022 to 2023\n{ESTIMATED}"
    "North|S12000901|900|910|10|1.1\nSouth|S12000902|1800|1820|20|1.1",
    "Table2": f"Table 2: Number of dwellings in Scotland by council area, September 2022 to 2023\n{ESTIMATED}"
    "North|S12000901|1000|1010|10|1\nSouth|S12000902|2000|2020|20|1",
    "Table4": f"Table 4: Number of vacant dwellings in Scotland by council area\n{ESTIMATED}"
    "North|S12000901|60|62|2|3.3\nSouth|S12000902|90|91|1|1.1\nWest|S12000903|5|6|1|20",
}
STACKED = """\
Table 2: Estimated population by sex, single year of age and administrative area, mid-2021

|Persons||Age
Area code|Area name|All Ages|0|1+
S92000003|Scotland|110|10|100
Council areas
S12000901|North|44|4|40
S12000902|South|66|6|60
NHS Board areas
S08000901|Whole Board|110|10|100

|Males||Age
Area code|Area name|All Ages|0|1+
S92000003|Scotland|52|4|48
Council areas
S12000901|North|20|1|19
S12000902|South|32|3|29
NHS Board areas
S08000901|Whole Board|52|4|48

|Females||Age
Area code|Area name|All Ages|0|1+
S92000003|Scotland|58|6|52
Council areas
S12000901|North|24|3|21
S12000902|South|34|3|31
NHS Board areas
S08000901|Whole Board|58|6|52"""
US = "SUMLEV,STATE,COUNTY,STNAME,CTYNAME,YEAR,"
LAKE = "50,1,1,Northa,Lake County,"


def book(sheets):
    return workbook(**{name: sheet(text) for name, text in sheets.items()})


# By the file's name: its kind, its content, how many cells it has, and some of them.
LAYOUTS = {
    "stock.xlsx": (
        "dwellings",
        book(
            {
                "LT125_unrounded": STOCK.format("unrounded", 3004, 1004),
                "LT125_rounded": STOCK.format("rounded", 3000, 1000),
            }
        ),
        9,
        {("2022", A): 1004, ("2024", A): 1100, ("2023", B): 2050},
    ),
    "older_stock.xlsx": ("dwellings", book({"LT125": OLDER_STOCK}), 15, {("2021", A): 1100, ("2019", B): 2000}),
    "by_tenure.xlsx": (
        "dwellings",
        book({"2023": BY_TENURE.format(2023, 850, 1000), "2024": BY_TENURE.format(2024, 870, 1020)}),
        4,
        {("2023", A): 1000, ("2024", A): 1020},
    ),
    "projected.xlsx": ("households", book(PROJECTED), 4, {("2020", A): 1000, ("2040", B): 2200}),
    "scottish_households.xlsx": ("households", book(SCOTTISH), 4, {("2023", "S12000901"): 910}),
    "scottish_dwellings.xlsx": ("dwellings", book(SCOTTISH), 4, {("2023", "S12000901"): 1010}),
    "stacked.xlsx": ("population", book({"Table_2": STACKED}), 16, {("2021", "S12000901", "1+", F): 21}),
    "housing_stock.xlsx": (
        "dwellings",
        book(
            {
                "Table_1": "Table 1: Number of Dwellings by Type in each District Council - April 2024\n"
                "LGD2014|District Council|Apartment|Detached|Terrace|Total Housing Stock\n"
                "N09000901|North|10|20|40|70\nN09000902|South|11|21|41|73"
            }
        ),
        2,
        {("2024", "N09000902"): 73},
    ),
    "bands.csv": (
        "dwellings",
        "Properties by band, 2024\nCode,Name,A,B,C,D,E,F,G,H,I,All properties\n"
        f"{A},Ashby Vale,10,20,30,40,50,60,70,-,..,280\n{B},Brinmoor,10,10,10,10,10,10,10,10,..,80\n",
        2,
        {("2024", A): 280},
    ),
    "welsh_total.csv": (
        "dwellings",
        "Area,Tenure,Count\nNorth,Rhent,31\nNorth,Perchen,52\nNorth,Cyfanswm,83\nSouth,Rhent,7\nSouth,Perchen,9\nSouth,Cyfanswm,16\n",
        2,
        {"North": 83, "South": 16},
    ),
    "welsh_steps.csv": (
        "households",
        "Households by Local Authority and Year\n\n,,2019 ,2020 \nWales ,.,300,310\nWales ,Aberllan ,100,104\n,Bryncoed ,200,206\n",
        6,
        {("2020", "Aberllan"): 104, ("2019", "Bryncoed"): 200, ("2019", "Wales"): 300},
    ),
    "pxstat.csv": (
        "population",
        "STATISTIC,Statistic Label,TLIST(A1),Year,LGD2014,Local Government District,broadage4,Broad age band,Sex,Sex Label,UNIT,VALUE\n"
        + "".join(
            f"MYE,Mid-year population estimate,2024,2024,{code},{name},{band},Age {ages},{sex},{label},Persons,{count + band + size}\n"
            for code, name, size in (("N09000901", "North", 0), ("N09000902", "South", 500))
            for band, ages in ((1, "0-64"), (2, "65+"))
            for sex, label, count in ((1, "Females", 100), (2, "Males", 200))
        ),
        8,
        {("2024", "N09000901", "65+", F): 102, ("2024", "N09000902", "0-64", M): 701},
    ),
    "custom_census.csv": (
        "communal",
        "Lower tier local authorities Code,Lower tier local authorities,Residence type (2 categories) Code,Residence type (2 categories),Observation\n"
        f"{A},Ashby Vale,1,Lives in a household,980\n{A},Ashby Vale,2,Lives in a communal establishment,20\n"
        f"{B},Brinmoor,1,Lives in a household,1950\n{B},Brinmoor,2,Lives in a communal establishment,50\n",
        2,
        {A: 20, B: 50},
    ),
    "establishments.csv": (
        "communal",
        "date,geography,geography code,"
        + ",".join(
            f"Communal establishment management and type: {kind}; measures: Value"
            for kind in ("Total", "Care home", "Prison")
        )
        + f"\n2021,Ashby Vale,{A},20,15,5\n2021,Brinmoor,{B},50,50,0\n",
        2,
        {("2021", A): 20, ("2021", B): 50},
    ),
    "where_they_live.csv": (
        "communal",
        "Area,Total,Households,Communal establishments\nNorth,100,97,3\nSouth,200,190,10\n",
        2,
        {"North": 3, "South": 10},
    ),
    "bulk_households.csv": (
        "households",
        f"date,geography,geography code,Number of households: Number of households; measures: Value\n2021,Ashby Vale,{A},410\n2021,Brinmoor,{B},820\n",
        2,
        {("2021", A): 410},
    ),
    "people_and_homes.csv": (
        "households",
        "year,zone,population,households,dwellings\n2021,North,230,100,104\n2021,South,460,200,209\n",
        2,
        {("2021", "South"): 200},
    ),
    "survey.csv": (
        "households",
        "Label (Grouping),North!!Estimate,North!!Margin of Error,South!!Estimate,South!!Margin of Error\n"
        'Total:,"4,000",±120,"16,000",±150\nFamily households,"2,800",±90,"11,200",±99\nOther,"1,200",±80,"4,800",±90\n',
        2,
        {"North": 4_000, "South": 16_000},
    ),
    "forecast.csv": ("projection", "zone,2023,2024 [f]\nNorth,5,6\nSouth,7,8\n", 4, {("2024", "North"): 6}),
    "stage_one.csv": (
        "households",
        f"CODE,AREA,AGE GROUP,2020,2021\n{A},Ashby Vale,16_89,5,6\n{A},Ashby Vale,90&,1,2\n",
        4,
        {("2021", A, "16-89"): 6, ("2020", A, "90+"): 1},
    ),
    "from_the_web.csv": (
        "communal",
        "TS001 - Number of usual residents in households and communal establishments\nPopulation :,All usual residents\n"
        "Units      :,Persons\nDate       :,2021\n\n"
        "local authority: district / unitary (as of April 2023),mnemonic,Total: All usual residents,Lives in a household,Lives in a communal establishment\n"
        f"Ashby Vale,{A},1000,980,20\nBrinmoor,{B},2000,1950,50\n",
        2,
        {("2021", A): 20},
    ),
    "wards.csv": (
        "population",
        f"LAD code,LAD name,Ward,Total,F0,F1+,M0,M1+\n{A},Ashby Vale,East,10,1,2,3,4\n{A},Ashby Vale,West,26,5,6,7,8\n",
        8,
        {("West", "1+", F): 6},
    ),
    "cc-est2024-alldata.csv": (
        "population",
        f"{US}AGEGRP,TOT_POP,TOT_MALE,TOT_FEMALE,WA_MALE,WA_FEMALE\n"
        + "".join(
            f"{LAKE}{year},{age},{2 * n + 1 + (age == 0)},{n},{n + 1 + (age == 0)},1,1\n"
            for year in (1, 2, 6)
            for age, n in ((0, 20 * year + 3), (1, 10 * year + 1), (2, 10 * year + 2))
        ),
        8,
        {("2020", "01001", "0-4", M): 21, ("2024", "01001", "5-9", F): 63},
    ),
    "cc-est2019-agesex-01.csv": (
        "population",
        f"{US}POPESTIMATE,POPEST_MALE,POPEST_FEM,UNDER5_TOT,AGE513_TOT,AGE04_TOT,AGE04_MALE,AGE04_FEM,AGE59_TOT,AGE59_MALE,AGE59_FEM,MEDIAN_AGE_TOT\n"
        + "".join(
            f"{LAKE}{year},{30 + year},13,{17 + year},11,19,11,5,6,{19 + year},8,{11 + year},4.5\n"
            for year in (1, 2, 3, 12)
        ),
        8,
        {("2010", "01001", "5-9", F): 14, ("2019", "01001", "5-9", F): 23},
    ),
    "NST-EST2024-ALLDATA.csv": (
        "population",
        "SUMLEV,REGION,DIVISION,STATE,NAME,POPESTIMATE2023,POPESTIMATE2024\n010,0,0,00,United States,30,33\n"
        "020,1,0,00,North Region,10,11\n030,1,1,00,Far North,10,11\n040,1,1,01,Northa,10,11\n040,X,X,72,Isla,20,22\n",
        6,
        {("2024", "01"): 11, ("2023", "72"): 20},
    ),
    "sc-est2024-alldata6.csv": (
        "population",
        "SUMLEV,REGION,DIVISION,STATE,NAME,SEX,ORIGIN,RACE,AGE,POPESTIMATE2024\n"
        + "".join(
            f"040,3,6,01,Northa,{sex},{origin},{race},{age},{count * race + age + sex}\n"
            for sex in (1, 2)
            for origin, count in ((0, 30), (1, 20), (2, 10))
            for race in (1, 2)
            for age in (0, 1)
        ),
        8,
        {("2024", "01", "1", F, "Black"): 63},
    ),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_each_layout_gives_its_cells(tmp_path, name):
    kind, content, size, cells = LAYOUTS[name]
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    found = as_mapping(read_counts(tmp_path / name, ReadOptions(kind)))
    assert (len(found), {cell: found.get(cell) for cell in cells}) == (size, cells), found


ZONES = "Area|2022|2023\nNorth|{0}|{0}\nSouth|{0}|7"


@pytest.mark.parametrize(
    ("kind", "content", "message"),
    [
        ("dwellings", "Table 615: All vacant dwellings by district\nzone,2023\nA,5\nB,6\n", "only some dwellings"),
        ("households", "zone,population\nA,5\nB,6\n", "holds population, not households"),
        ("households", "zone,persons\nA,5\nB,6\n", "holds people, not households"),
        ("households", "zone,age,count\nA,0-4,5\nA,5+,60\n", "it counts children"),
        ("households", "zone,band_a,band_b,all_properties\nA,5,6,11\n", "holds dwellings, not households"),
        ("communal", "zone,component,2020,2021\nA,Population,5,6\n", "the whole population"),
        (
            "population",
            book(
                {
                    "Past": "Variant|Area|Year|Count\nEstimates|A|2023|5",
                    "Next": "Variant|Area|Year|Count\nMedium|A|2024|6",
                }
            ),
            "different variants: Estimates, Medium",
        ),
        ("dwellings", "zone,households\nA,5\nB,6\n", "holds households, not dwellings"),
        ("communal", "Population estimates\nzone,2023\nA,5\nB,6\n", "the whole population"),
        ("communal", "zone,population,births\nA,500,5\nB,600,6\n", "the whole population"),
        ("households", "Area,Total,Households,Communal establishments\nN,100,97,3\nS,200,190,10\n", "not households"),
        ("population", f"{US}AGEGRP,TOT_POP\n{LAKE}2,1,5\n", "Keep the name that the publisher gave"),
        (
            "dwellings",
            book({"T1": f"Occupied dwellings\n{ZONES.format(5)}", "T2": f"Chargeable dwellings\n{ZONES.format(6)}"}),
            r"several of its tables.*'T1' \(occupied dwellings\).*--sheet \"T2\", gives 4 cells, 25 in all",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_a_table_of_something_else_is_refused(tmp_path, kind, content, message):
    (tmp_path / "file").write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(InputError, match=message):
        read_counts(tmp_path / "file", ReadOptions(kind))


def test_a_title_that_does_not_give_the_kind_is_warned_of(tmp_path):
    (tmp_path / "file").write_text("Parking permits issued\nzone,2023\nA,5\nB,6\n")
    (note,) = read_counts(tmp_path / "file", ReadOptions("households")).notes
    assert note.is_warning
    assert "Parking permits" in note.detail


def test_sheets_of_variants_are_not_taken_for_areas(tmp_path):
    table = "Households\nYear|Under 65|65+\n2030|{0}|2\n2040|3|4"
    (tmp_path / "file").write_bytes(book({"Principal": table.format(1), "High": table.format(9)}))
    read = read_counts(tmp_path / "file", ReadOptions("households"))
    assert (read.dims, read.frame["count"].sum()) == (["year", "age"], 10)
    assert any(note.is_warning and "'High'" in note.detail for note in read.notes)


@pytest.mark.parametrize(
    ("heading", "labels", "offer"),
    [
        ("Tenure", ("Owned", "Rented"), '"Tenure": ["Owned", "Rented"]}` on the source'),
        ("Variant", ("High", "Principal"), 'with `where`. `where: {"Variant": "Principal"}`'),
        ("Edition", ("First", "Second"), '"Edition=First", gives 1 cells, 3 in all'),
    ],
)
def test_only_parts_are_ever_advised_to_be_added_up(tmp_path, heading, labels, offer):
    (tmp_path / "file").write_text(f"zone,{heading},count\nA,{labels[0]},3\nA,{labels[1]},4\n")
    with pytest.raises(InputError) as refusal:
        read_counts(tmp_path / "file", ReadOptions("dwellings"))
    assert offer in str(refusal.value)
    assert ("7 in all" in str(refusal.value)) == (heading == "Tenure")


def test_an_option_that_does_not_work_is_not_offered(tmp_path):
    (tmp_path / "file").write_text("zone,Edition,count\nA,First,3\nA,First,5\nA,Second,4\n")
    with pytest.raises(InputError) as refusal:
        read_counts(tmp_path / "file")
    assert "Edition=Second" in str(refusal.value)
    assert "Edition=First" not in str(refusal.value)
