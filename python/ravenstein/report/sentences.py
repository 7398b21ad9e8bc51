"""The sentences that open a zone's page and workbook. Every figure in them can be quoted."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats
from ravenstein.report.figures import Row
from ravenstein.report.profiles import Profile, of_principal

OLD = 65
# In a place this small, a few families can move the figures by several per cent.
FEW_PEOPLE = 10_000


def whole(number: float) -> str:
    return f"{round(number):,}"


def change(first: float, last: float) -> str:
    """'a rise of 1,200 (3.4%)'."""
    if not round(last - first):
        return "no change"
    percent = f" ({100 * abs(last - first) / first:.1f}%)" if first else ""
    return f"a {'rise' if last > first else 'fall'} of {whole(abs(last - first))}{percent}"


def marked(basis: str) -> str:
    return "" if basis in ("observed", "projected") else f" ({basis})"


def unit_of(row: Row) -> str:
    """A census counts people whose address has changed, and a register each move."""
    unit = "moves" if row["measure"] == "moves" else "migrants"
    return f"{unit} over {row['interval_years']} years" if row["interval_years"] > 1 else unit


def opening(profile: Profile, names: dict[str, str]) -> list[str]:
    """A short paragraph for each thing that the study knows of the zone."""
    paragraphs = (_people(profile), _households(profile), _drivers(profile), _old(profile), _moves(profile, names))
    found = [" ".join(sentences) for sentences in map(list, paragraphs) if sentences]
    return found or [f"The study has no figures for {profile.name}."]


def _people(profile: Profile) -> Iterator[str]:
    if not profile.principal:
        yield from _people_so_far(profile)
        return
    base = profile.principal[0]
    horizon = profile.principal[-1]
    basis = next((row["basis"] for row in profile.history if row["year"] == base["year"]), "estimated")
    yield (
        f"{profile.name} had {whole(base['population'])} people in {base['year']}{marked(basis)}. It is projected to"
        f" have {whole(horizon['population'])} in {horizon['year']},"
        f" {change(base['population'], horizon['population'])}."
    )
    if horizon["lower"] is not None:
        width = " Its width is assumed." if profile.certainty and profile.certainty["is_assumed"] else ""
        ends = f"{whole(horizon['lower'])} to {whole(horizon['upper'])}"
        yield f"The 80% interval for {horizon['year']} is {ends}.{width}"
    for row in profile.references:
        if row["year"] == horizon["year"]:
            yield f"Another projection, {row['name']}, gives {whole(row['population'])}."
    if profile.history and (latest := profile.history[-1])["year"] > base["year"]:
        yield (
            f"The latest population, {whole(latest['population'])} in {latest['year']}{marked(latest['basis'])}, is"
            " later than the projection's start, and is not used in it."
        )
        yield from beside_interval(profile)
    if base["population"] < FEW_PEOPLE:
        yield "With so few people, chance alone can move these figures a long way."


def beside_interval(profile: Profile) -> Iterator[str]:
    """Whether the latest estimate for a projected year has left the interval."""
    projected = {row["year"]: row for row in profile.principal[1:] if row["lower"] is not None}
    for row in [row for row in profile.history if row["year"] in projected][-1:]:
        interval = projected[row["year"]]
        if not round(interval["lower"]) <= round(row["population"]) <= round(interval["upper"]):
            is_below = row["population"] < interval["lower"]
            yield (
                f"By {row['year']} the published population had left the 80% interval, and was"
                f" {'below' if is_below else 'above'} it. So the projection is probably too"
                f" {'high' if is_below else 'low'}."
            )
        else:
            yield f"In {row['year']} the published population was inside the 80% interval."


def certainty(profile: Profile) -> Iterator[str]:
    """What the width of the intervals rests on."""
    if (basis := profile.certainty) is None:
        return
    base_year = profile.principal[0]["year"]
    if basis["is_assumed"]:
        yield f"Its width is assumed, from other studies, as no back-test had ended by {base_year}."
    else:
        bases = "one base year" if basis["base_count"] == 1 else f"{basis['base_count']} base years"
        yield f"Its width is estimated from the errors of back-tests from {bases}."
        if (last_tested := base_year + int(basis["longest_horizon"])) < profile.principal[-1]["year"]:
            yield f"After {last_tested} it looks further ahead than any of those did, and is less sure."
    if basis["has_rebasing"]:
        yield "It includes an assumed allowance for the revisions that a census brings."


def borrowed(profile: Profile) -> Iterator[str]:
    """What a zone's households rest on that is not its own."""
    name = profile.name
    if not profile.own_counts:
        yield from (f"The households of {name} rest on {row['rests_on']}." for row in profile.households[:1])
    for own in profile.own_counts:
        if not own["has_own_total"]:
            yield f"No source counts the households of {name}, so its rates of forming them are assumed."
        elif not own["has_own_ages"]:
            yield f"The number of households in {name} is counted, but their pattern by age is borrowed."
        else:
            yield f"The households of {name} are counted by age."
        if not own["is_communal_counted"]:
            yield "No source counts people in halls or care homes, so everyone is assumed to be in a household."
        elif not own["has_own_communal"]:
            yield "Its share of people in halls, care homes and other communal places is borrowed from other zones."
        if not own["has_own_stock"]:
            yield "Its share of homes that stand empty is assumed."


def _people_so_far(profile: Profile) -> Iterator[str]:
    if not profile.history:
        return
    first = profile.history[0]
    last = profile.history[-1]
    since = f", {change(first['population'], last['population'])} since {first['year']}" if first is not last else ""
    yield f"{profile.name} had {whole(last['population'])} people in {last['year']}{marked(last['basis'])}{since}."
    yield "The study has no projection for it."


def _households(profile: Profile) -> Iterator[str]:
    if rows := of_principal(profile.households):
        first = rows[0]
        last = rows[-1]
        yield (
            f"Households are projected to go from {whole(first['households'])} in {first['year']} (estimated) to"
            f" {whole(last['households'])} in {last['year']}, {change(first['households'], last['households'])}."
        )
        for row in profile.reference_households:
            if row["year"] == last["year"]:
                yield f"{reference_name(row)} gives {whole(row['households'])}."
        yield from _homes_needed(profile)
    elif profile.principal:
        yield "The study has no projection of households."


def reference_name(row: Row) -> str:
    return (
        f"The population of {row['name']}, at our rates,"
        if row["is_worked_out"]
        else f"Another projection, {row['name']},"
    )


def _homes_needed(profile: Profile) -> Iterator[str]:
    for row in of_principal(profile.scenarios):
        yield f"From {row['from_year']} to {row['to_year']} that needs {whole(row['dwellings_per_year'])} homes a year."
    for row in profile.standard_method:
        yield f"England's standard method gives {whole(row['dwellings_per_year'])} a year (estimated)."


def gains_and_losses(components: Mapping[str, float], others: Mapping[str, float]) -> str:
    """'a gain of 900 from births less deaths and a loss of 40 from ...', the largest first. Empty if all are nil."""
    effects = {
        "births less deaths": components["births"] - components["deaths"],
        "moves within the country": components["in_flow"] - components["out_flow"],
        "international migration": components["immigration"] - components["emigration"],
        **others,
    }
    ranked = sorted(effects.items(), key=lambda each: -abs(each[1]))
    parts = [
        f"{'a gain' if people > 0 else 'a loss'} of {whole(abs(people))} from {cause}"
        for cause, people in ranked
        if round(people)
    ]
    return joined(parts) if parts else ""


def chance(futures: Floats, ages: AgeGroup, year: int) -> str:
    """For the roundest number that is neither all but certain nor all but impossible.

    >>> chance(np.linspace(97_000, 107_000, 101), AgeGroup(65, 200), 2040)
    'There is a 7 in 10 chance of more than 100,000 people aged 65 and over by 2040.'
    """
    lowest, middle, highest = np.quantile(futures, [0.12, 0.5, 0.88])
    roundings = (round(middle / unit) * unit for power in range(9, -1, -1) for unit in (5 * 10**power, 10**power))
    people = next((number for number in roundings if lowest < number < highest), None)
    if people is None:
        return ""
    tenths = round(10 * float((futures > people).mean()))
    aged = f" aged {ages.start} and over" if ages.is_open else f" aged {ages.label.replace('-', ' to ')}"
    who = "people" if ages.is_open and not ages.start else f"people{aged}"
    return f"There is {'an' if tenths == 8 else 'a'} {tenths} in 10 chance of more than {people:,} {who} by {year}."


def _drivers(profile: Profile) -> Iterator[str]:
    if not (profile.principal and (totals := profile.drivers)):
        return
    steering = profile.steering[0] if profile.steering else {"people": 0.0, "unsteered": None}
    causes = gains_and_losses(
        totals, {"special populations and totals that were given": totals["correction"] - steering["people"]}
    )
    if causes:
        years = profile.principal[-1]["year"] - profile.principal[0]["year"]
        yield f"Over those {years} years there is {causes}."
    if people := round(steering["people"]):
        more, slower = ("more come or stay", "faster") if people > 0 else ("more leave or stay away", "more slowly")
        yield (
            f"The projection also assumes that {whole(abs(people))} {more} than recent migration rates give."
            f" Those are uncertain, and {profile.name} would grow {slower} if it followed its own past counts and kept"
            " its share of the country, so it is drawn part of the way toward that."
        )
        if steering["unsteered"] is not None:
            horizon = profile.principal[-1]["year"]
            yield f"On recent rates alone it would have {whole(steering['unsteered'])} people in {horizon}."


def old_people(profile: Profile) -> dict[int, float]:
    """Those aged 65 and over, by year, if the age groups part there."""
    starts = {row["band"]: AgeGroup.from_label(row["band"]).start for row in profile.broad_ages}
    old: dict[int, float] = {}
    for row in profile.broad_ages if OLD in starts.values() else []:
        if starts[row["band"]] >= OLD:
            old[row["year"]] = old.get(row["year"], 0) + (math.nan if row["population"] is None else row["population"])
    return {year: people for year, people in old.items() if not math.isnan(people)}


def _old(profile: Profile) -> Iterator[str]:
    old = old_people(profile)
    ends = [row for row in profile.principal[:1] + profile.principal[-1:] if row["year"] in old and row["population"]]
    if len(ends) == 2:
        first, last = (f"{whole(old[row['year']])} ({100 * old[row['year']] / row['population']:.1f}%)" for row in ends)
        yield f"Those aged {OLD} and over go from {first} to {last}."


def _moves(profile: Profile, names: dict[str, str]) -> Iterator[str]:
    came = profile.moves("in_flow")
    left = profile.moves("out_flow")
    if came is None or left is None:
        return
    latest = profile.latest_moves[0]
    basis = next((row["basis"] for row in profile.latest_moves if row["basis"] != "observed"), "observed")
    yield f"In {latest['year']} it had {whole(came)} {unit_of(latest)} in and {whole(left)} out{marked(basis)}."
    if profile.partners:
        origin, destination = (
            names[max(profile.partners, key=lambda row: row[flow] or 0)["partner_code"]]
            for flow in ("in_flow", "out_flow")
        )
        if origin == destination:
            yield f"Its largest flows, both ways, were with {origin}."
        else:
            yield f"The most came from {origin}, and the most went to {destination}."


def joined(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), parts[-1]]))
