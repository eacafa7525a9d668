"""Bar plots as the parts of an SVG, which a page and a PDF can both draw with no script."""

from collections.abc import Iterable
from dataclasses import dataclass

_LABELS_END, _LONGEST_BAR, _ROW = 250, 200, 26


@dataclass(frozen=True)
class Bar:
    label: str
    value: int
    y: int
    width: int


@dataclass(frozen=True)
class Plot:
    title: str
    bars: list[Bar]
    height: int
    start: int = _LABELS_END


def of(title: str, values: Iterable[tuple[str, int]]) -> Plot:
    rows = list(values)
    most = max((value for _, value in rows), default=0) or 1
    bars = [Bar(label, value, at * _ROW, round(_LONGEST_BAR * value / most)) for at, (label, value) in enumerate(rows)]
    return Plot(title, bars, len(rows) * _ROW)
