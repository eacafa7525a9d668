"""Outlines such as a plume model gives."""

import numpy as np


def plume(points, seed=0, lon=-91.0, lat=30.2, degrees=0.05):
    """A long, ragged ring that never crosses itself."""
    chance, angles = np.random.default_rng(seed), np.linspace(0, 2 * np.pi, points, endpoint=False)
    waves = sum(chance.uniform(0, 0.35) / k * np.sin(k * angles + chance.uniform(0, 7)) for k in (2, 3, 5, 11, 37))
    reach = degrees * (1 + waves + chance.uniform(0, 0.004, points))
    ring = np.column_stack([lon + 2 * reach * np.cos(angles), lat + reach * np.sin(angles)]).tolist()
    return [*ring, ring[0]]
