"""Add evidence up to broader age groups."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ravenstein.ages import AgeGroup
from ravenstein.arrays import Ints
from ravenstein.balancing import Space, Table
from ravenstein.estimation.evidence import AGE, Evidence


def space_in_bands(space: Space, bands: Sequence[AgeGroup]) -> tuple[Space, Ints]:
    """The space with these bands for its ages, and the position among its own ages at which each starts."""
    starts = [AgeGroup.from_label(str(label)).start for label in space.labels[AGE]]
    broader = Space({**space.labels, AGE: [band.label for band in bands]}, space.pairs)
    return broader, np.searchsorted(starts, [band.start for band in bands])


def table_in_bands(table: Table, starts: Ints) -> Table:
    if AGE not in table.dims:
        return table
    return table.with_values(np.add.reduceat(table.values, starts, axis=table.dims.index(AGE)))


def evidence_in_bands(evidence: Evidence, space: Space, broader: Space, starts: Ints) -> Evidence:
    if AGE not in evidence.dims:
        return evidence
    index, axis = list(np.unravel_index(evidence.positions, space.shape(evidence.dims))), evidence.dims.index(AGE)
    index[axis] = np.searchsorted(starts, index[axis], side="right") - 1
    positions, cells = np.unique(np.ravel_multi_index(index, broader.shape(evidence.dims)), return_inverse=True)
    return replace(
        evidence,
        positions=positions,
        counts=np.bincount(cells, evidence.counts).astype(float),
        covers=tuple(table_in_bands(mask, starts) for mask in evidence.covers),
        is_estimated=None,
        merged=evidence.merged * len(cells) / max(len(positions), 1),
    )
