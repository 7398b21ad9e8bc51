"""Rogers-Castro model migration schedules, and the classification of areas by them."""

from ravenstein.schedules.ages import AgeDesign
from ravenstein.schedules.classes import Classes, classify_by_clustering, classify_by_parameters
from ravenstein.schedules.curve import Form, rogers_castro
from ravenstein.schedules.fitting import fit_rates, fit_schedules
from ravenstein.schedules.measures import fitted_measures, observed_measures
from ravenstein.schedules.result import FitStatus, ScheduleFits

__all__ = [
    "AgeDesign",
    "Classes",
    "FitStatus",
    "Form",
    "ScheduleFits",
    "classify_by_clustering",
    "classify_by_parameters",
    "fit_rates",
    "fit_schedules",
    "fitted_measures",
    "observed_measures",
    "rogers_castro",
]
