"""The arithmetic of ages: splitting broad groups, and moving between definitions of age."""

from ravenstein.harmonising.lexis import age_shift_matrix
from ravenstein.harmonising.splitting import regroup, single_years, split_shares

__all__ = ["age_shift_matrix", "regroup", "single_years", "split_shares"]
