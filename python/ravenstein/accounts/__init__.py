"""Transition accounts (Rees and Wilson 1977; Rees 1979, section 2)."""

from ravenstein.accounts.transitions import Accounts, estimate_accounts

__all__ = ["Accounts", "estimate_accounts"]
