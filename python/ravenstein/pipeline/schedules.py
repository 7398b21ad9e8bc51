"""Rogers-Castro schedules for zones, ethnic groups and corridors, and the classes of area that they give."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial import distance

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Floats, Ints, ratio
from ravenstein.estimation.evidence import AGE, CORRIDOR, ORIGIN
from ravenstein.estimation.smoothing import prior_strength
from ravenstein.frames import labelled_age_groups, pivot
from ravenstein.parallel import TwoProcesses
from ravenstein.pipeline.context import current_executor
from ravenstein.pipeline.estimation.stored_flows import StoredFlows
from ravenstein.pipeline.tables import Relation, Results, Rows, cell_labels, frame_of, labelled
from ravenstein.schedules import AgeDesign, ScheduleFits, fitted_measures, observed_measures
from ravenstein.schedules.ages import exposure_shares
from ravenstein.schedules.area_types import area_types
from ravenstein.schedules.borrowing import fit_with_borrowing
from ravenstein.schedules.classification import Classification, classify

FITTED_CORRIDORS = 300
# The columns that say which schedule a row is of.
_FIT = "scope:text year:int zone_code:text direction:text sex:text ethnic_group:text destination_code:text basis:text"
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

FEWEST_ZONES = 3
FEWEST_GROUPS = 9
# And those that say which set of zones' schedules was classified.
_SET = "year:int direction:text basis:text"
_TYPE = (
    "peak_age:float retirement_peak_age:float peak_timing:text concentration:text has_retirement_peak:bool"
    " type_description:text"
)
_CLASS_COLUMNS = {"clustering": "cluster_class", "parameters": "parameter_class"}


@dataclass(frozen=True, eq=False)
class ScheduleCounts:
    """`keys` names each schedule, with its year, measure, interval_years and basis. The arrays are [schedule, age]."""

    keys: pd.DataFrame
    ages: list[AgeGroup]
    migrants: Floats
    exposure: Floats

    def __getitem__(self, rows: Ints) -> "ScheduleCounts":
        keys = self.keys.iloc[rows].reset_index(drop=True)
        return ScheduleCounts(keys, self.ages, self.migrants[rows], self.exposure[rows])

    @property
    def design(self) -> AgeDesign:
        return AgeDesign.of_groups(self.ages)

    @property
    def years_per_rate(self) -> Floats:
        """Rates of moves are annual. Transitions are never divided by their interval, so their rates are per period."""
        return np.where(self.keys["measure"] == "moves", 1.0, self.keys["interval_years"])


def flow_basis(is_observed: bool) -> str:
    return "observed" if is_observed else "estimated"


def exposure_of(people: Floats, ages: list[AgeGroup], period: Any) -> Floats:
    """`period` has measure, interval_years and age_at."""
    shares = exposure_shares(ages, period["interval_years"]) if period["age_at"] == "end" else 1
    return np.asarray(people * shares * (period["interval_years"] if period["measure"] == "moves" else 1))


def latest_by_age(exposure: Relation) -> Relation:
    aged = exposure.filter("age_group != 'all'")
    return aged.filter(f"year = {aged.aggregate('coalesce(max(year), 0)').fetchall()[0][0]}")


def zone_counts(exposure: Relation, by: list[str]) -> Iterator[ScheduleCounts]:
    """Out- and in-schedules by year, zone and the columns `by`. Years with the same ages come together."""
    keys = ["year", "measure", "interval_years", "age_at", "zone_code", *by]
    sums = (
        "sum(out_flow) as out_flow, sum(in_flow) as in_flow, sum(population) as out_people, sum(others_population) as"
        " in_people"
    )
    frame = frame_of(
        exposure.filter("age_group != 'all'").aggregate(
            f"{', '.join(keys)}, age_group, {sums}, bool_and(basis = 'observed') as is_observed"
        )
    )
    batches: dict[tuple[AgeGroup, ...], list[tuple[pd.DataFrame, Floats, Floats]]] = {}
    for _, rows in frame.groupby("year"):
        ages = labelled_age_groups(rows)
        wide = rows.set_index([*keys, "age_group"]).drop(columns="is_observed").unstack(fill_value=0)
        is_observed = rows.groupby(keys)["is_observed"].all().reindex(wide.index)
        names = is_observed.map(flow_basis).rename("basis").reset_index()
        for direction in ("out", "in"):
            migrants, people = (
                wide[f"{direction}_{name}"][[age.label for age in ages]].to_numpy() for name in ("flow", "people")
            )
            batches.setdefault(tuple(ages), []).append(
                (names.assign(direction=direction), migrants, exposure_of(people, ages, rows.iloc[0]))
            )
    for shared_ages, parts in batches.items():
        named, counts, at_risk = zip(*parts, strict=True)
        yield ScheduleCounts(
            pd.concat(named, ignore_index=True), list(shared_ages), np.concatenate(counts), np.concatenate(at_risk)
        )


def fit_all_schedules(exposure: Relation, flows: StoredFlows | None) -> Results:
    """Zones in every year; ethnic groups and corridors in the latest."""
    measures = " ".join(f"{name}:float" for name in [*_FITTED, *(f"observed_{name}" for name in _SHAPE)])
    results = {
        "int_schedule_rates": Rows(
            f"{_FIT} age_group:text migrants:float exposure:float observed_rate:float fitted_rate:float"
            " fitted_rate_lower:float fitted_rate_upper:float smoothed_rate:float"
        ),
        "int_schedule_fits": Rows(
            f"{_FIT} form:text status:text migrants:float deviance:float dispersion:float error_pct:float {measures}"
        ),
        "int_schedule_parameters": Rows(f"{_FIT} parameter:text estimate:float standard_error:float"),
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
    period = people.iloc[0]
    zones = flows.labels(ORIGIN)
    ages = labelled_age_groups(people)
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
    design = counts.design
    totals = counts.migrants.sum(axis=1)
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


def classify_areas(exposure: Relation) -> Results:
    results = {
        "int_zone_classes": Rows(f"{_SET} zone_code:text parameter_class:int cluster_class:int status:text {_TYPE}"),
        "int_classes": Rows(f"{_SET} method:text class_number:int zone_count:int {_TYPE}"),
        "int_class_profiles": Rows(
            f"{_SET} method:text class_number:int age_group:text standardised_rate:float fitted_standardised_rate:float"
        ),
        "int_class_distances": Rows(f"{_SET} class_number:int other_class_number:int squared_distance:float"),
        "int_class_levels": Rows(f"{_SET} class_count:int beale_f:float is_chosen:bool agreement_at_other_ages:float"),
    }
    for both_ways in zone_counts(latest_by_age(exposure), []):
        for direction in ("out", "in"):
            counts = both_ways[np.flatnonzero(both_ways.keys["direction"] == direction)]
            if len(counts.keys) >= FEWEST_ZONES and len(counts.ages) >= FEWEST_GROUPS and counts.migrants.any():
                _add_classes(results, counts)
    return results


def _add_classes(results: Results, counts: ScheduleCounts) -> None:
    found = classify(counts.migrants, counts.exposure, counts.ages, current_executor())
    first = counts.keys.iloc[0]
    basis = flow_basis(bool((counts.keys["basis"] == "observed").all()))
    key = {"year": first["year"], "direction": first["direction"], "basis": basis}
    of_zones = fitted_measures(found.fits)
    numbers = {_CLASS_COLUMNS[method]: classes.labels + 1 for method, classes in found.classes.items()}
    results["int_zone_classes"].add(
        **key, zone_code=counts.keys["zone_code"], status=found.fits.status, **numbers, **_types(of_zones, of_zones)
    )
    for method, classes in found.classes.items():
        pooled = found.pooled[method]
        class_numbers = list(range(1, classes.count + 1))
        results["int_classes"].add(
            **key,
            method=method,
            class_number=class_numbers,
            zone_count=np.bincount(classes.labels),
            **_types(fitted_measures(pooled), of_zones),
        )
        results["int_class_profiles"].add(
            **key,
            method=method,
            **cell_labels(class_number=class_numbers, age_group=[age.label for age in counts.ages]),
            standardised_rate=pooled.observed.ravel(),
            fitted_standardised_rate=pooled.fitted.ravel(),
        )
    _add_clustering(results, key, found)


def _types(measures: dict[str, Floats], of_zones: dict[str, Floats]) -> dict[str, object]:
    peaks = {name: measures[name] for name in ("peak_age", "retirement_peak_age")}
    return {**area_types(measures, of_zones), **peaks}


def _add_clustering(results: Results, key: dict[str, object], found: Classification) -> None:
    clusters = found.classes["clustering"]
    centres = clusters.centres(found.profiles)
    class_numbers = range(1, clusters.count + 1)
    results["int_class_distances"].add(
        **key,
        **cell_labels(class_number=class_numbers, other_class_number=class_numbers),
        squared_distance=distance.cdist(centres, centres, "sqeuclidean").ravel(),
    )
    for class_count, beale_f in clusters.beale_f.items():
        is_chosen = class_count == clusters.count
        results["int_class_levels"].add(
            **key,
            class_count=class_count,
            beale_f=beale_f,
            is_chosen=is_chosen,
            agreement_at_other_ages=found.agreement_at_other_ages() if is_chosen else None,
        )
