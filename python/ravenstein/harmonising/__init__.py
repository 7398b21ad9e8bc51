"""The arithmetic of ages: splitting broad groups, and moving between definitions of age."""

from ravenstein.harmonising.broad_ages import AgeProfile, AgeSplitter
from ravenstein.harmonising.lexis import age_shift_matrix
from ravenstein.harmonising.splitting import regroup, single_years, split_shares

__all__ = ["AgeProfile", "AgeSplitter", "age_shift_matrix", "regroup", "single_years", "split_shares"]
