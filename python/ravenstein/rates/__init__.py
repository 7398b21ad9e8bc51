"""Turn people and events into the rates that life tables and projections start from."""

from ravenstein.rates.base_rates import BaseRates
from ravenstein.rates.cohort_events import CohortAccount, cohort_accounts
from ravenstein.rates.demography import Demography
from ravenstein.rates.events import Events
from ravenstein.rates.migration import MigrationEvents

__all__ = ["BaseRates", "CohortAccount", "Demography", "Events", "MigrationEvents", "cohort_accounts"]
