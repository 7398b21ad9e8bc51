"""Made-up files in the layouts of many offices, each with the cells that it holds.

A cell's key has the dimensions in the order year, origin, destination, zone, age, sex.
"""

F, M = "female", "male"

OFFICES = {
    "destatis flat, German": (
        """\
Statistik_Code;Statistik_Label;Zeit_Code;Zeit_Label;Zeit;1_Merkmal_Code;1_Merkmal_Label;1_Auspraegung_Code;\
1_Auspraegung_Label;2_Merkmal_Code;2_Merkmal_Label;2_Auspraegung_Code;2_Auspraegung_Label;BEV001__Bevoelkerungsstand__Anzahl
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;01;Nordland;GES;Geschlecht;GESM;männlich;1400
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;01;Nordland;GES;Geschlecht;GESW;weiblich;1500
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;01;Nordland;GES;Geschlecht;;Insgesamt;2900
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;02;Südland;GES;Geschlecht;GESM;männlich;-
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;02;Südland;GES;Geschlecht;GESW;weiblich;7
12411;Fortschreibung;STAG;Stichtag;31.12.2020;DLAND;Bundesländer;02;Südland;GES;Geschlecht;;Insgesamt;7
""",
        {("2020", "01", M): 1400, ("2020", "01", F): 1500, ("2020", "02", M): 0, ("2020", "02", F): 7},
    ),
    "destatis flat, moves": (
        """\
statistics_code;statistics_label;time_code;time_label;time;1_variable_code;1_variable_label;1_variable_attribute_code;\
1_variable_attribute_label;2_variable_code;2_variable_label;2_variable_attribute_code;2_variable_attribute_label;\
3_variable_code;3_variable_label;3_variable_attribute_code;3_variable_attribute_label;value;value_unit;\
value_variable_code;value_variable_label
12711;Wanderungen;JAHR;Jahr;2020;DLANDH;Herkunfts-Bundesländer;01;Nord;DLANDZ;Ziel-Bundesländer;02;Süd;NAT;Nationalität;;\
Insgesamt;30;Anzahl;BEV012;Wanderungen
12711;Wanderungen;JAHR;Jahr;2020;DLANDH;Herkunfts-Bundesländer;01;Nord;DLANDZ;Ziel-Bundesländer;02;Süd;NAT;Nationalität;\
NATD;Deutsche;20;Anzahl;BEV012;Wanderungen
12711;Wanderungen;JAHR;Jahr;2020;DLANDH;Herkunfts-Bundesländer;02;Süd;DLANDZ;Ziel-Bundesländer;01;Nord;NAT;Nationalität;;\
Insgesamt;9;Anzahl;BEV012;Wanderungen
12711;Wanderungen;JAHR;Jahr;2020;DLANDH;Herkunfts-Bundesländer;02;Süd;DLANDZ;Ziel-Bundesländer;01;Nord;NAT;Nationalität;\
NATD;Deutsche;5;Anzahl;BEV012;Wanderungen
""",
        {("2020", "01", "02"): 30, ("2020", "02", "01"): 9},
    ),
    "destatis table, dates across": (
        """\
Tabelle: 12411-0015
Bevölkerung: Kreise, Stichtag;;;
Fortschreibung des Bevölkerungsstandes;;;
Bevölkerungsstand (Anzahl);;;
;;31.12.2019;31.12.2020
01001;Nordstadt, kreisfreie Stadt;90164;89934
01002;Südstadt, kreisfreie Stadt;246794;246601
__________
© Statistisches Bundesamt (Destatis), 2022
Stand: 01.02.2022 / 10:00:00
""",
        {("2019", "01001"): 90164, ("2020", "01001"): 89934, ("2019", "01002"): 246794, ("2020", "01002"): 246601},
    ),
    "destatis table, dates as sections": (
        """\
Bevölkerung: Bundesländer, Stichtag, Altersgruppen;;
;Nordland;Südland
31.12.2019;;
unter 3 Jahre;10;20
3 bis unter 6 Jahre;11;21
6 Jahre und mehr;100;200
Insgesamt;121;241
31.12.2020;;
unter 3 Jahre;12;22
3 bis unter 6 Jahre;13;23
6 Jahre und mehr;101;201
Insgesamt;126;246
""",
        {
            (year, zone, age): count
            for (year, zone), counts in {
                ("2019", "Nordland"): (10, 11, 100),
                ("2019", "Südland"): (20, 21, 200),
                ("2020", "Nordland"): (12, 13, 101),
                ("2020", "Südland"): (22, 23, 201),
            }.items()
            for age, count in zip(("0-2", "3-5", "6+"), counts, strict=True)
        },
    ),
    "statcan, French": (
        """\
"PÉRIODE DE RÉFÉRENCE";"GÉO";"DGUID";"Sexe";"Groupe d'âge";"UNITÉ DE MESURE";"IDENTIFICATEUR D'UNITÉ DE MESURE";\
"FACTEUR SCALAIRE";"IDENTIFICATEUR SCALAIRE";"VECTEUR";"COORDONNÉES";"VALEUR";"STATUS";"SYMBOLE";"TERMINÉ";"DÉCIMALES"
"2021";"Nord";"2021A01";"Les deux sexes";"Tous les âges";"Personnes";"249";"milliers";"3";"v1";"1.1";"3,5";"";"";"";"1"
"2021";"Nord";"2021A01";"Les deux sexes";"0 à 49 ans";"Personnes";"249";"milliers";"3";"v2";"1.2";"2,5";"";"";"";"1"
"2021";"Nord";"2021A01";"Les deux sexes";"50 ans et plus";"Personnes";"249";"milliers";"3";"v3";"1.3";"1,0";"";"";"";"1"
"2021";"Nord";"2021A01";"Les deux sexes";"Âge médian";"Années";"308";"unités";"0";"v4";"1.4";"41,0";"";"";"";"1"
""",
        {("2021", "Nord", "0-49"): 2500, ("2021", "Nord", "50+"): 1000},
    ),
    "statcan, in and out": (
        """\
REF_DATE,GEO,DGUID,Migrants,Gender,Age group,UOM,SCALAR_FACTOR,VECTOR,VALUE,STATUS
2020/2021,North,2021A01,In-migrants,Total - gender,All ages,Persons,units,v1,50,
2020/2021,North,2021A01,Out-migrants,Total - gender,All ages,Persons,units,v2,70,
2020/2021,North,2021A01,Net-migration,Total - gender,All ages,Persons,units,v3,-20,
""",
        {("2021", "", "North"): 50, ("2021", "North", ""): 70},
    ),
    "statcan as shown, areas and genders across": (
        """\
"Population estimates on July 1, by age and gender 1 2"
"Frequency: Annual"
"Table: 17-10-0005-01"
"Release date: 2025-09-24"

"Geography","North 3",,"South",
"Gender","Men+","Women+","Men+","Women+"
"Age group 3 6","2021","2021","2021","2021"
,"Persons",,,
"0 to 49 years","1,000","1,100",30,40
"50 years and older",500,600,10,20

Footnotes:
1,"Estimates are final."
""",
        {
            ("2021", zone, age, sex): count
            for (zone, sex), counts in {
                ("North", M): (1000, 500),
                ("North", F): (1100, 600),
                ("South", M): (30, 10),
                ("South", F): (40, 20),
            }.items()
            for age, count in zip(("0-49", "50+"), counts, strict=True)
        },
    ),
    "statcan as shown, a matrix": (
        """\
"Estimates of interprovincial migrants by province or territory of origin and destination, annual 1 2"
"Frequency: Annual"
"Table: 17-10-0022-01 (formerly CANSIM 051-0019)"
"Release date: 2024-09-25"
"Geography: Province or territory"

"Geography, province of destination","North, province of destination","South, province of destination 5"
"Geography","2022 / 2023","2022 / 2023"
,"Persons",
"North, province of origin","..","1,200"
"South, province of origin 5",300,".."

Symbol legend:
..,"not available for a specific reference period"
""",
        {("2023", "North", "South"): 1200, ("2023", "South", "North"): 300},
    ),
    "acs since 2010": (
        """\
"Table 1. State-to-State Migration Flows1: 2019",,,,,,,,,,,,,,
Universe: Population 1 year and over,,,,,,,,,,,,,,
,,,,,,,,,,,,,,
Current residence in,Population 1 year and over,,Same house 1 year ago,,Different state of residence 1 year ago,,,,,,\
Abroad 1 year ago,,,
,,,,,Total,,Northa,,Southa,,Total,,Foreign Country,
,Estimate,MOE,Estimate,MOE,Estimate,MOE,Estimate,MOE,Estimate,MOE,Estimate,MOE,Estimate,MOE
United States2,9000,+/- 90,8000,+/- 80,70,+/- 9,40,+/- 9,30,+/- 8,11,+/- 3,11,+/- 3
Northa,5000,+/- 50,4500,+/- 45,30,+/- 8,N/A,N/A,30,+/- 8,5,+/- 2,5,+/- 2
Southa,4000,+/- 40,3500,+/- 35,40,+/- 9,40,+/- 9,N/A,N/A,6,+/- 2,6,+/- 2
""",
        {("2019", "Southa", "Northa"): 30, ("2019", "Northa", "Southa"): 40},
    ),
    "us estimates by age and sex": (
        """\
SUMLEV,REGION,DIVISION,STATE,NAME,SEX,AGE,ESTBASE2020_CIV,POPEST2020_CIV,POPEST2021_CIV
040,3,6,01,Northa,1,0,9,10,11
040,3,6,01,Northa,1,1,19,20,21
040,3,6,01,Northa,1,999,28,30,32
040,3,5,02,Southa,1,0,1,2,3
040,3,5,02,Southa,1,1,4,5,6
040,3,5,02,Southa,1,999,5,7,9
""",
        {
            (year, zone, age, M): count
            for (zone, age), counts in {
                ("01", "0"): (10, 11),
                ("01", "1"): (20, 21),
                ("02", "0"): (2, 3),
                ("02", "1"): (5, 6),
            }.items()
            for year, count in zip(("2020", "2021"), counts, strict=True)
        },
    ),
    "us counties": (
        """\
SUMLEV,REGION,DIVISION,STATE,COUNTY,STNAME,CTYNAME,ESTIMATESBASE2020,POPESTIMATE2021,NPOPCHG2021,BIRTHS2021,RBIRTH2021
050,3,6,01,001,Northa,Lake County,500,510,-3,6,11.8
050,3,6,02,001,Southa,Lake County,700,720,20,8,11.1
""",
        {("2021", "01001"): 510, ("2021", "02001"): 720},
    ),
    "irs counties, outflow": (
        """\
y1_statefips,y1_countyfips,y2_statefips,y2_countyfips,y2_state,y2_countyname,n1,n2,agi
1,1,96,0,NO,Lake County Total Migration-US and Foreign,100,200,5000
1,1,97,1,NO,Lake County Total Migration-Same State,40,80,2000
1,1,1,1,NO,Lake County Non-migrants,1900,4100,14000
1,1,1,51,NO,Hill County,40,80,2000
1,1,59,0,DS,Other flows - Different State,60,120,3000
1,51,1,1,NO,Lake County,20,33,900
""",
        {("01001", "01051"): 80, ("01051", "01001"): 33},
    ),
    "eurostat, open ages that differ": (
        "unit,age,sex,geo\\time\t2021 \n"
        "NR,TOTAL,F,XA\t100 \nNR,Y_LT1,F,XA\t10 \nNR,Y1,F,XA\t20 \nNR,Y2,F,XA\t30 \nNR,Y_OPEN,F,XA\t40 \n"
        "NR,UNK,F,XA\t0 \n"
        "NR,TOTAL,F,XB\t9 p\nNR,Y_LT1,F,XB\t1 \nNR,Y1,F,XB\t2 \nNR,Y2,F,XB\t: \nNR,Y_OPEN,F,XB\t6 \nNR,UNK,F,XB\t0 \n",
        {
            ("2021", zone, age, F): count
            for zone, counts in {"XA": (10, 20, 70), "XB": (1, 2, 6)}.items()
            for age, count in zip(("0", "1", "2+"), counts, strict=True)
        },
    ),
    "eurostat, thousands and citizenship": (
        "freq,unit,citizen,geo\\TIME_PERIOD\t2020 \t2021 \n"
        "A,THS_PER,TOTAL,XA\t1.5 \t1.75 e\nA,THS_PER,NAT,XA\t1.25 \t1.5 \nA,PC,TOTAL,XA\t100 \t100 \n",
        {("2020", "XA"): 1500, ("2021", "XA"): 1750},
    ),
    "eurostat, its key already split": (
        "freq,unit,sex,geo\\TIME_PERIOD,2020,2021\nA,NR,F,XA,1,2\n",
        {("2020", "XA", F): 1, ("2021", "XA", F): 2},
    ),
    "eurostat, areas across": (
        "unit,sex,time\\geo\tXA \tXB \nNR,F,2021\t5 \t6 b\nNR,F,2020\t7 \t8 \n",
        {("2021", "XA", F): 5, ("2021", "XB", F): 6, ("2020", "XA", F): 7, ("2020", "XB", F): 8},
    ),
    "eurostat's browser, labels alone": (
        """\
DATAFLOW,LAST UPDATE,freq,unit,age,sex,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG,CONF_STATUS
ESTAT:DEMO_X(1.0),01/02/24 11:00:00,Annual,Number,Less than 5 years,Males,Northland,2020,10,,
ESTAT:DEMO_X(1.0),01/02/24 11:00:00,Annual,Number,From 5 to 9 years,Males,Northland,2020,20,p,
ESTAT:DEMO_X(1.0),01/02/24 11:00:00,Annual,Number,10 years or over,Males,Northland,2020,30,,
""",
        {("2020", "Northland", age, M): count for age, count in {"0-4": 10, "5-9": 20, "10+": 30}.items()},
    ),
    "sdmx, codes with labels": (
        """\
DATAFLOW,SEX: Sex,AGE: Age,REGION: Region,FREQ: Frequency,TIME_PERIOD: Time Period,OBS_VALUE,UNIT_MEASURE: Unit,\
UNIT_MULT: Unit of Multiplier,OBS_STATUS: Observation Status
XX:ERP(1.0.0),1: Males,A04: 0-4,1: North,A: Annual,2020,1.5,PSNS: Persons,3: Thousands,
XX:ERP(1.0.0),1: Males,A599: 5 and over,1: North,A: Annual,2020,20.25,PSNS: Persons,3: Thousands,
XX:ERP(1.0.0),1: Males,TOT: All ages,1: North,A: Annual,2020,21.75,PSNS: Persons,3: Thousands,
""",
        {("2020", "1", "0-4", M): 1500, ("2020", "1", "5+", M): 20250},
    ),
    "sdmx 2, names and a deletion": (
        """\
STRUCTURE;STRUCTURE_ID;STRUCTURE_NAME;ACTION;AREA_POP_001;Area;SEX_POP_001;Sex;YEAR_POP_001;Year at 30 June;OBS_VALUE;\
Observation value;OBS_STATUS;Observation status
dataflow;XX:POP(1.0);Population estimates;I;01;North;1;Male;2020;2020;10,5;;;
dataflow;XX:POP(1.0);Population estimates;I;01;North;2;Female;2020;2020;11;;;
dataflow;XX:POP(1.0);Population estimates;D;02;South;2;Female;2020;2020;99;;;
dataflow;XX:POP(1.0);Population estimates;I;02;South;1;Male;2020;2020;3;;;
""",
        {("2020", "01", M): 10.5, ("2020", "01", F): 11, ("2020", "02", M): 3},
    ),
    "sdmx, codes alone": (
        "DATAFLOW,REF_AREA,SEX,AGE,TIME_PERIOD,OBS_VALUE,UNIT_MULT\n"
        "X:Y(1),XA,_T,Y0T14,2020,1.234,3\nX:Y(1),XA,_T,Y_GE15,2020,5.678,3\n",
        {("2020", "XA", "0-14"): 1234, ("2020", "XA", "15+"): 5678},
    ),
    "infoshare, years down": (
        """\
"Estimated Resident Population by Age and Sex (1991+) (Annual-Jun)","","","",""
"","As At","","",""
"","Male","","Female",""
"","0-49 Years","50 Years and Over","0-49 Years","50 Years and Over"
"2020",1.5,2,3,4
"2021",5,6,7,8
"Table information:"
"Units:"
"Number, Magnitude = Thousands"
"Source: Statistics New Zealand"
""",
        {
            (year, age, sex): 1000 * count
            for year, counts in {"2020": (1.5, 2, 3, 4), "2021": (5, 6, 7, 8)}.items()
            for (sex, age), count in zip([(M, "0-49"), (M, "50+"), (F, "0-49"), (F, "50+")], counts, strict=True)
        },
    ),
    "pxweb, Swedish": (
        """\
"Folkmängden efter region, civilstånd, ålder, kön och år"

"region";"ålder";"kön";"2020";"2021"
"0114 Norrby";"0 år";"män";1;2
"0114 Norrby";"0 år";"kvinnor";3;4
"0114 Norrby";"1+ år";"män";5;6
"0114 Norrby";"1+ år";"kvinnor";7;8
""",
        {
            (year, "0114 Norrby", age, sex): count
            for (age, sex), counts in {("0", M): (1, 2), ("0", F): (3, 4), ("1+", M): (5, 6), ("1+", F): (7, 8)}.items()
            for year, count in zip(("2020", "2021"), counts, strict=True)
        },
    ),
    "pxweb, totals within headings": (
        '"Area";"2020 Total";"2020 Males";"2020 Females"\n"North";7;3;4\n"South";3;1;2\n',
        {("2020", "North", M): 3, ("2020", "North", F): 4, ("2020", "South", M): 1, ("2020", "South", F): 2},
    ),
    "pxweb, the measure within headings": (
        '"Area";"Men Population 31 Dec 2020";"Women Population 31 Dec 2020"\n"North";3;4\n"South";1;2\n',
        {("2020", "North", M): 3, ("2020", "North", F): 4, ("2020", "South", M): 1, ("2020", "South", F): 2},
    ),
    "pxweb, areas within headings": (
        '"Age";"North 2020";"North 2021";"South 2020";"South 2021"\n"0-4";1;2;3;4\n"5 -";5;6;7;8\n',
        {
            (year, zone, age): count
            for age, counts in {"0-4": (1, 2, 3, 4), "5+": (5, 6, 7, 8)}.items()
            for (zone, year), count in zip(
                [("North", "2020"), ("North", "2021"), ("South", "2020"), ("South", "2021")], counts, strict=True
            )
        },
    ),
    "ine, Spanish": (
        """\
Provincias;Sexo;Edad (grupos quinquenales);Españoles/Extranjeros;Periodo;Total
01 Norte;Hombres;De 0 a 4 años;TOTAL;1 de enero de 2022;1.204
01 Norte;Hombres;De 0 a 4 años;Extranjeros;1 de enero de 2022;204
01 Norte;Hombres;5 y más años;TOTAL;1 de enero de 2022;1.020.300
01 Norte;Hombres;5 y más años;Extranjeros;1 de enero de 2022;300
""",
        {("2022", "01 Norte", "0-4", M): 1204, ("2022", "01 Norte", "5+", M): 1020300},
    ),
    "cbs, Dutch": (
        """\
"Geslacht";"Leeftijd";"Regio's";"Perioden";"Bevolking op 1 januari (aantal)"
"Vrouwen";"0 tot 5 jaar";"Noord";"2021";"10"
"Vrouwen";"5 jaar of ouder";"Noord";"2021";"90"
""",
        {("2021", "Noord", "0-4", F): 10, ("2021", "Noord", "5+", F): 90},
    ),
    "sexes as sections, with percentages": (
        """\
Table 3: Estimated population by age, mid-2020
Area,0-4,5+
Numbers,,
Males,,
North,1,2
South,3,4
Females,,
North,5,6
South,7,8
Percentages,,
Males,,
North,33.3,66.7
South,42.9,57.1
""",
        {
            ("2020", zone, age, sex): count
            for (zone, sex), counts in {
                ("North", M): (1, 2),
                ("South", M): (3, 4),
                ("North", F): (5, 6),
                ("South", F): (7, 8),
            }.items()
            for age, count in zip(("0-4", "5+"), counts, strict=True)
        },
    ),
    "one sex, named in the corner": (
        "Females,0-4,5+\nNorth,1,2\nSouth,3,4\n",
        {("North", "0-4", F): 1, ("North", "5+", F): 2, ("South", "0-4", F): 3, ("South", "5+", F): 4},
    ),
    "sexes in panels": (
        "Males,,,,Females,,\nArea,0-4,5+,,Area,0-4,5+\nNorth,1,2,,North,5,6\nSouth,3,4,,South,7,8\n",
        {
            (zone, age, sex): count
            for (zone, sex), counts in {
                ("North", M): (1, 2),
                ("South", M): (3, 4),
                ("North", F): (5, 6),
                ("South", F): (7, 8),
            }.items()
            for age, count in zip(("0-4", "5+"), counts, strict=True)
        },
    ),
    "years in blocks, each under its headings": (
        "Population by area\n\nArea,2018,2019\nNorth,1,2\nSouth,3,4\n\nArea,2020,2021\nNorth,5,6\nSouth,7,8\n",
        {
            (str(year), zone): count
            for zone, counts in {"North": (1, 2, 5, 6), "South": (3, 4, 7, 8)}.items()
            for year, count in enumerate(counts, start=2018)
        },
    ),
    "names that run down the sexes": (
        "Area,,0-4,5+\nClackmannan-,P,3,7\nshire,M,1,3\n,F,2,4\nFife,P,1,1\n,M,1,-\n,F,-,1\n",
        {
            (zone, age, sex): count
            for (zone, sex), counts in {
                ("Clackmannanshire", M): (1, 3),
                ("Clackmannanshire", F): (2, 4),
                ("Fife", M): (1, 0),
                ("Fife", F): (0, 1),
            }.items()
            for age, count in zip(("0-4", "5+"), counts, strict=True)
        },
    ),
    "states whose codes are also headings": (
        "origin,AR,ID,LA\nAR,0,1,2\nID,3,0,4\nLA,5,6,0\n",
        {
            (origin, destination): count
            for origin, counts in {"AR": (0, 1, 2), "ID": (3, 0, 4), "LA": (5, 6, 0)}.items()
            for destination, count in zip(("AR", "ID", "LA"), counts, strict=True)
        },
    ),
    "the mortality database, with its long title": (
        "Northland, Population size (1-year)\tLast modified: 29 Oct 2020;  Methods Protocol: v6 (2017)\n\n"
        "  Year          Age             Female            Male           Total\n"
        "  2020           0              10.50           12.00           22.50\n"
        "  2020         1+               20.00           30.25           50.25\n",
        {("2020", "0", F): 10.5, ("2020", "0", M): 12, ("2020", "1+", F): 20, ("2020", "1+", M): 30.25},
    ),
    "destatis table, with flags": (
        "Bevölkerung: Bundesländer, Stichtag;;;;\n;31.12.2020;;31.12.2021;\nNord;100;e;110;e\nSüd;200;e;210;p\n",
        {("2020", "Nord"): 100, ("2021", "Nord"): 110, ("2020", "Süd"): 200, ("2021", "Süd"): 210},
    ),
    "destatis table, dates before codes": (
        "Bevölkerung;;;;\n;;;männlich;weiblich\n31.12.2023;08221;Nordstadt;10;20\n",
        {("2023", "08221", M): 10, ("2023", "08221", F): 20},
    ),
    "destatis matrix": (
        "Wanderungen;;\nHerkunfts-Bundesland;Ziel-Bundesland;\n;Nord;Süd\n2021;;\nNord;x;10\nSüd;30;x\n",
        {("2021", "Nord", "Süd"): 10, ("2021", "Süd", "Nord"): 30},
    ),
    "eurostat's browser, one age": (
        "Dataset:,Population by age,\n\nSex,,Total\nAge class,,65 years or over\n\n"
        "TIME,2021,2022\nGEO (Labels),,\nNorth,1,2\n",
        {("2021", "North", "65+"): 1, ("2022", "North", "65+"): 2},
    ),
    "statbank, a destination above its origins": (
        '"Migration"\n" "," ","2021","2022"\n"To North"\n" ","From South",10,11\n',
        {("2021", "South", "North"): 10, ("2022", "South", "North"): 11},
    ),
    "nrs, labels that read as headings": (
        "Area code,Area type,Sex,All ages,0,1+\nS12000901,Council area,Persons,7,3,4\n"
        "S12000901,Council area,Males,3,1,2\nS12000901,Council area,Females,4,2,2\n",
        {("S12000901", "0", M): 1, ("S12000901", "1+", M): 2, ("S12000901", "0", F): 2, ("S12000901", "1+", F): 2},
    ),
    "nrs, in, out and net": (
        "Migration\n\nIn-migration\nArea,2018,2019\nA,10,11\n\nOut-migration\nArea,2018,2019\nA,5,6\n\n"
        "Net migration\nArea,2018,2019\nA,5,5\n",
        {("2018", "", "A"): 10, ("2019", "", "A"): 11, ("2018", "A", ""): 5, ("2019", "A", ""): 6},
    ),
    "us estimates as a workbook has them": (
        'Geographic Area,"April 1, 2020 Estimates Base",Population Estimate (as of July 1),\n'
        ",,2020,2021\n.Northa,5,6,7\n",
        {("2020", "Northa"): 6, ("2021", "Northa"): 7},
    ),
    "live table by tenure": (
        "Table 100: Number of dwellings by tenure, 2022,,,,\n"
        "New ONS code,Local Authority (incl. owned by other LAs),Other public sector,Private sector,Total\n"
        "E06000901,10,20,70,100\n",
        {("2022", "E06000901"): 100},
    ),
    "live table, a district that is abolished": (
        "Area,2019,2020,2021\nOld,100,[z],[z]\nNew,[z],400,410\n",
        {("2019", "Old"): 100, ("2020", "New"): 400, ("2021", "New"): 410},
    ),
    "single spaces": (
        "zone year count\nNorth 2020 5\nSouth 2020 7\n",
        {("2020", "North"): 5, ("2020", "South"): 7},
    ),
    "census households by size": (
        "date,geography,geography code,Household size: Total: All household spaces; measures: Value,"
        "Household size: 1 person; measures: Value,Household size: 2 or more people; measures: Value\n"
        "2021,North,E06000901,30,10,20\n2021,South,E06000902,7,3,4\n",
        {("2021", "E06000901"): 30, ("2021", "E06000902"): 7},
    ),
    "census households": (
        "date,geography,geography code,Number of households: Number of households; measures: Value\n"
        "2021,North,E06000901,30\n2021,South,E06000902,7\n",
        {("2021", "E06000901"): 30, ("2021", "E06000902"): 7},
    ),
    "live table of the stock": (
        """\
Table 125: Dwelling stock estimates by local authority district: 2019 - 2021,,,,,
This worksheet contains one table.,,,,,
Old ONS code,New ONS code,Area,2019,2020,2021 [p]
,E92000001,England,30,33,36
00EB,E06000901,North,10,11,12
[z],E06000902,South,20,22,24
""",
        {
            (str(year), zone): count
            for zone, counts in {
                "E92000001": (30, 33, 36),
                "E06000901": (10, 11, 12),
                "E06000902": (20, 22, 24),
            }.items()
            for year, count in enumerate(counts, start=2019)
        },
    ),
}
