"""Shapes on the map, the areas that they touch, the places near them and the people inside."""


class ShapeError(ValueError):
    """Why a shape, a file of shapes or a place cannot be used, in words for whoever gave it."""
