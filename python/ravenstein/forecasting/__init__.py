"""Forecasts of flows between zones, and back-tests of them."""

from ravenstein.forecasting.backtest import Backtest, backtests
from ravenstein.forecasting.history import History
from ravenstein.forecasting.recommended import Recommended
from ravenstein.forecasting.stillwell import Stillwell

__all__ = ["Backtest", "History", "Recommended", "Stillwell", "backtests"]
