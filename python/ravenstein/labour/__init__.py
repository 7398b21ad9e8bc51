"""The labour force of a population, and the jobs that it supports. Arrays are [zone, age, sex, 1]."""

from ravenstein.labour.jobs import JobTargets, LabourMarket, LabourRates

__all__ = ["JobTargets", "LabourMarket", "LabourRates"]
