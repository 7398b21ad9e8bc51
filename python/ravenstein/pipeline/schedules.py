"""Fit schedules to zones, ethnic groups and corridors."""

import numpy as np
import pandas as pd

from ravenstein.ages import AgeGroup
from ravenstein.arrays import ratio
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.smoothing import prior_strength
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.factors import StoredFlows
from ravenstein.pipeline.frames import frame_of, pivot
from ravenstein.pipeline.rows import Relation, Rows, Table, labelled, stacked
from ravenstein.pipeline.schedule_counts import ScheduleCounts, exposure_of, latest_by_age, zone_counts
from ravenstein.schedules import AgeDesign, ScheduleFits, fit_schedules, fitted_measures, observed_measures

# A schedule with fewer migrants than this borrows from that of all zones together.
BORROW_BELOW = 500
FITTED_CORRIDORS = 300
_KEY = "scope:text year:int zone_code:text direction:text sex:text ethnic_group:text destination_code:text basis:text"
_SHAPE = [
    "gmr",
    "mean_age",
    "low_point_age",
    "peak_age",
    "peak_rate",
    "retirement_peak_age",
    "jump_rate",
    "labour_shift_years",
]
_FITTED = [*_SHAPE, "parental_shift_years", "child_dependency", "labour_asymmetry"]


def fit_all_schedules(exposure: Relation, flows: StoredFlows | None) -> Table:
    """Zones in every year; ethnic groups and corridors in the latest."""
    measures = " ".join(f"{name}:float" for name in [*_FITTED, *(f"observed_{name}" for name in _SHAPE)])
    parts = {
        "rate": Rows(
            f"{_KEY} age_group:text migrants:float exposure:float observed_rate:float fitted_rate:float"
            " fitted_rate_lower:float fitted_rate_upper:float smoothed_rate:float"
        ),
        "fit": Rows(
            f"{_KEY} form:text status:text migrants:float deviance:float dispersion:float error_pct:float {measures}"
        ),
        "parameter": Rows(f"{_KEY} parameter:text estimate:float standard_error:float"),
        "corridor": Rows(f"{_KEY} migrants:float observed_gmr:float observed_mean_age:float migrants_mean_age:float"),
    }
    for counts in zone_counts(exposure, ["sex"]):
        _add(parts, "zone", counts, ["year", "direction", "sex"])
    for counts in zone_counts(latest_by_age(exposure.filter("ethnic_group != 'all'")), ["sex", "ethnic_group"]):
        _add(parts, "ethnic_group", counts, ["direction", "sex"])
    if flows is not None and len(people := frame_of(latest_by_age(exposure))):
        _add_corridors(parts, flows, people)
    return stacked(parts)


def _add_corridors(parts: dict[str, Rows], flows: StoredFlows, people: pd.DataFrame) -> None:
    period, zones = people.iloc[0], flows.labels(ORIGIN)
    ages = sorted(map(AgeGroup.from_label, people["age_group"].unique()))
    labels, (origins, destinations) = [age.label for age in ages], flows.ends
    migrants = flows.margin(int(period["year"]), CORRIDOR, AGE)[:, [flows.labels(AGE).index(label) for label in labels]]
    at_risk = exposure_of(pivot(people, "population", zone_code=zones, age_group=labels), ages, period)
    used = np.flatnonzero(migrants.sum(axis=1) * at_risk.sum(axis=1)[origins])
    is_given = (
        len(flows.cells.filter(f"year = {period['year']} and is_observed").limit(1).fetchall())
        and (people["basis"] == "observed").all()
    )
    keys = pd.DataFrame(
        {"zone_code": np.array(zones)[origins[used]], "destination_code": np.array(zones)[destinations[used]]}
    ).assign(
        **period[["year", "measure", "interval_years"]], direction="out", basis="observed" if is_given else "estimated"
    )
    counts = ScheduleCounts(keys, ages, migrants[used], at_risk[origins[used]])
    design, totals = AgeDesign.of_groups(ages), counts.migrants.sum(axis=1)
    rates = ratio(counts.migrants, counts.exposure) / counts.years_per_rate[:, None]
    gmr = rates @ design.widths
    parts["corridor"].add_frame(
        keys,
        migrants=totals,
        observed_gmr=gmr,
        observed_mean_age=ratio(rates @ (design.widths * design.middles), gmr, np.nan),
        migrants_mean_age=counts.migrants @ design.middles / totals,
    )
    if len(largest := np.sort(np.argsort(-totals, kind="stable")[:FITTED_CORRIDORS])):
        chosen = ScheduleCounts(
            keys.iloc[largest].reset_index(drop=True), ages, counts.migrants[largest], counts.exposure[largest]
        )
        _add(parts, "corridor", chosen, ["year"])


def _fitted(counts: ScheduleCounts, family: list[str]) -> ScheduleFits:
    """Each schedule alone, but for small ones, which borrow from the pooled schedule of their `family`."""
    executor = current_executor()
    is_small = counts.migrants.sum(axis=1) < BORROW_BELOW
    large, small = np.flatnonzero(~is_small), np.flatnonzero(is_small)
    fits = (
        [fit_schedules(counts.migrants[large], counts.exposure[large], counts.design, executor=executor)]
        if len(large)
        else []
    )
    if len(small):
        families = counts.keys.groupby(family).ngroup().to_numpy()
        needed, positions = np.unique(families[small], return_inverse=True)
        members = (families == needed[:, None]).astype(float)
        parents = fit_schedules(members @ counts.migrants, members @ counts.exposure, counts.design)
        fits.append(
            fit_schedules(
                counts.migrants[small],
                counts.exposure[small],
                counts.design,
                parent=parents[positions],
                executor=executor,
            )
        )
    return ScheduleFits.joined(fits)[np.argsort(np.concatenate([large, small]))]


def _add(parts: dict[str, Rows], scope: str, counts: ScheduleCounts, family: list[str]) -> None:
    fits, keys = _fitted(counts, family), counts.keys.assign(scope=scope)
    fitted, (lower, upper) = fits.fitted, fits.band()
    expected = fitted * counts.exposure
    k = prior_strength(counts.migrants, expected) if expected.any() else 1.0
    schedule, age = np.nonzero(counts.exposure > 0)
    arrays = {
        "migrants": counts.migrants,
        "exposure": counts.exposure,
        "observed_rate": fits.observed,
        "fitted_rate": fitted,
        "fitted_rate_lower": lower,
        "fitted_rate_upper": upper,
        "smoothed_rate": fitted * (counts.migrants + k) / (expected + k),
    }
    parts["rate"].add_frame(
        keys.iloc[schedule],
        age_group=labelled([each.label for each in counts.ages], age),
        **{name: values[schedule, age] for name, values in arrays.items()},
    )

    measures = fitted_measures(fits) | {
        f"observed_{name}": values for name, values in observed_measures(fits.observed, counts.design).items()
    }
    for name in ("gmr", "observed_gmr"):
        measures[name] = measures[name] / counts.years_per_rate
    quality = {
        "form": fits.form,
        "status": fits.status,
        "deviance": fits.misfit,
        "dispersion": fits.dispersion,
        "error_pct": fits.error_pct,
    }
    parts["fit"].add_frame(keys, migrants=counts.migrants.sum(axis=1), **quality, **measures)
    errors = fits.standard_errors
    for name, values in fits.parameters.items():
        has = ~np.isnan(values)
        parts["parameter"].add_frame(keys[has], parameter=name, estimate=values[has], standard_error=errors[name][has])
