"""Fit schedules to zones, ethnic groups and corridors."""

import numpy as np
import pandas as pd

from ravenstein.arrays import ratio
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.smoothing import prior_strength
from ravenstein.frames import labelled_age_groups, pivot
from ravenstein.parallel import TwoProcesses
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.relations import Relation, frame_of
from ravenstein.pipeline.results import Results
from ravenstein.pipeline.rows import Rows, labelled
from ravenstein.pipeline.schedules.counts import ScheduleCounts, exposure_of, flow_basis, latest_by_age, zone_counts
from ravenstein.schedules import ScheduleFits, fitted_measures, observed_measures
from ravenstein.schedules.borrowing import fit_with_borrowing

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


def fit_all_schedules(exposure: Relation, flows: StoredFlows | None) -> Results:
    """Zones in every year; ethnic groups and corridors in the latest."""
    measures = " ".join(f"{name}:float" for name in [*_FITTED, *(f"observed_{name}" for name in _SHAPE)])
    results = {
        "int_schedule_rates": Rows(
            f"{_KEY} age_group:text migrants:float exposure:float observed_rate:float fitted_rate:float"
            " fitted_rate_lower:float fitted_rate_upper:float smoothed_rate:float"
        ),
        "int_schedule_fits": Rows(
            f"{_KEY} form:text status:text migrants:float deviance:float dispersion:float error_pct:float {measures}"
        ),
        "int_schedule_parameters": Rows(f"{_KEY} parameter:text estimate:float standard_error:float"),
        "int_corridor_age_profiles": Rows(
            "year:int zone_code:text destination_code:text basis:text migrants:float observed_gmr:float"
            " observed_mean_age:float migrants_mean_age:float"
        ),
    }
    for counts in zone_counts(exposure, ["sex"]):
        _fit(results, "zone", counts, family=["year", "direction", "sex"])
    for counts in zone_counts(latest_by_age(exposure.filter("ethnic_group != 'all'")), ["sex", "ethnic_group"]):
        _fit(results, "ethnic_group", counts, family=["direction", "sex"])
    if flows is not None and len(people := frame_of(latest_by_age(exposure))):
        corridors = _corridor_counts(flows, people)
        _add_age_profiles(results["int_corridor_age_profiles"], corridors)
        largest = np.sort(np.argsort(-corridors.migrants.sum(axis=1), kind="stable")[:FITTED_CORRIDORS])
        if len(largest):
            _fit(results, "corridor", corridors[largest], family=["year"])
    return results


def _corridor_counts(flows: StoredFlows, people: pd.DataFrame) -> ScheduleCounts:
    """Each corridor that has both migrants and people at risk."""
    period, zones, ages = people.iloc[0], flows.labels(ORIGIN), labelled_age_groups(people)
    labels, (origins, destinations) = [age.label for age in ages], flows.ends
    migrants = flows.margin(int(period["year"]), CORRIDOR, AGE)[:, [flows.labels(AGE).index(label) for label in labels]]
    at_risk = exposure_of(pivot(people, "population", zone_code=zones, age_group=labels), ages, period)
    used = np.flatnonzero(migrants.sum(axis=1) * at_risk.sum(axis=1)[origins])
    has_observed_cells = bool(flows.cells.filter(f"year = {period['year']} and is_observed").limit(1).fetchall())
    keys = pd.DataFrame(
        {"zone_code": np.array(zones)[origins[used]], "destination_code": np.array(zones)[destinations[used]]}
    ).assign(
        **period[["year", "measure", "interval_years"]],
        direction="out",
        basis=flow_basis(has_observed_cells and bool((people["basis"] == "observed").all())),
    )
    return ScheduleCounts(keys, ages, migrants[used], at_risk[origins[used]])


def _add_age_profiles(rows: Rows, counts: ScheduleCounts) -> None:
    design, totals = counts.design, counts.migrants.sum(axis=1)
    rates = ratio(counts.migrants, counts.exposure) / counts.years_per_rate[:, None]
    gmr = rates @ design.widths
    rows.add_frame(
        counts.keys,
        migrants=totals,
        observed_gmr=gmr,
        observed_mean_age=ratio(rates @ (design.widths * design.middles), gmr, np.nan),
        migrants_mean_age=counts.migrants @ design.middles / totals,
    )


def _fit(results: Results, scope: str, counts: ScheduleCounts, family: list[str]) -> None:
    families = np.asarray(counts.keys.groupby(family).ngroup(), dtype=np.int64)
    fits = fit_with_borrowing(
        counts.migrants, counts.exposure, counts.design, families, current_executor(TwoProcesses())
    )
    keys = counts.keys.assign(scope=scope)
    _add_rates(results["int_schedule_rates"], keys, counts, fits)
    _add_measures(results["int_schedule_fits"], keys, counts, fits)
    errors = fits.standard_errors
    for name, estimates in fits.parameters.items():
        is_in_form = ~np.isnan(estimates)
        results["int_schedule_parameters"].add_frame(
            keys[is_in_form], parameter=name, estimate=estimates[is_in_form], standard_error=errors[name][is_in_form]
        )


def _add_rates(rows: Rows, keys: pd.DataFrame, counts: ScheduleCounts, fits: ScheduleFits) -> None:
    fitted, (lower, upper) = fits.fitted, fits.band()
    expected = fitted * counts.exposure
    prior = prior_strength(counts.migrants, expected) if expected.any() else 1.0
    columns = {
        "migrants": counts.migrants,
        "exposure": counts.exposure,
        "observed_rate": fits.observed,
        "fitted_rate": fitted,
        "fitted_rate_lower": lower,
        "fitted_rate_upper": upper,
        "smoothed_rate": fitted * (counts.migrants + prior) / (expected + prior),
    }
    schedule, age = np.nonzero(counts.exposure > 0)
    rows.add_frame(
        keys.iloc[schedule],
        age_group=labelled([group.label for group in counts.ages], age),
        **{name: values[schedule, age] for name, values in columns.items()},
    )


def _add_measures(rows: Rows, keys: pd.DataFrame, counts: ScheduleCounts, fits: ScheduleFits) -> None:
    measures = fitted_measures(fits)
    measures |= {f"observed_{name}": values for name, values in observed_measures(fits.observed, counts.design).items()}
    for name in ("gmr", "observed_gmr"):
        measures[name] = measures[name] / counts.years_per_rate
    rows.add_frame(
        keys,
        migrants=counts.migrants.sum(axis=1),
        form=fits.form,
        status=fits.status,
        deviance=fits.misfit,
        dispersion=fits.dispersion,
        error_pct=fits.error_pct,
        **measures,
    )
