"""A chart in SVG: two axes, lines, dots and a legend. It knows nothing of solvers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from itertools import groupby

Point = tuple[float, float]

# Okabe and Ito's palette, which readers with a colour deficiency can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")

_LEFT, _TOP, _RIGHT, _BOTTOM = 72, 44, 36, 54
_LEGEND_ROW, _LETTER_WIDTH = 20, 8


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    ticks: dict[float, str]
    logarithmic: bool = False

    def fraction(self, value: float) -> float:
        """How far along the axis a value is. One beyond an end is drawn at that end."""
        value = min(max(value, self.low), self.high)
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


class Chart:
    """`width` and `height` are those of the area inside the axes."""

    def __init__(self, title: str, x: Axis, y: Axis, width: int, height: int) -> None:
        self._x, self._y, self._width, self._height = x, y, width, height
        self._legend: list[tuple[str, str]] = []
        self._elements = [_text(width // 2, -18, title, 'font-weight="bold"')]
        self._draw_axes()

    def line(self, points: Sequence[Point], colour: str, label: str) -> None:
        places = [place for place, _ in groupby(map(self._place, points))]
        if places:
            path = f"M{' '.join(places)}h0"  # without a stroke, one point alone would not show
            self._elements.append(_path(path, colour, 'stroke-width="2"'))
        self._legend.append((label, colour))

    def dots(self, points: Sequence[Point], colour: str, label: str) -> None:
        # A stroke of no length with round ends is a dot, in a third of the bytes of a circle.
        path = "".join(f"M{place}h0" for place in sorted(set(map(self._place, points))))
        if path:
            self._elements.append(_path(path, colour, 'stroke-width="5" opacity=".6"'))
        self._legend.append((label, colour))

    def guide(self, start: Point, end: Point) -> None:
        path = f"M{self._place(start)} {self._place(end)}"
        self._elements.append(_path(path, "#777", 'stroke-dasharray="4"'))

    def svg(self) -> str:
        width, height = _LEFT + self._width + _RIGHT, _TOP + self._height + _BOTTOM
        lines = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="DejaVu Sans,Verdana,sans-serif" '
            'font-size="13" stroke-linecap="round" stroke-linejoin="round">',
            f'<rect width="{width}" height="{height}" fill="#fff"/>',  # the page may be dark
            f'<g transform="translate({_LEFT} {_TOP})">',
            *self._elements,
            *self._legend_elements(),
            "</g></svg>",
        ]
        return "\n".join(lines) + "\n"

    def _across(self, x: float) -> int:
        return round(self._x.fraction(x) * self._width)

    def _down(self, y: float) -> int:
        return round((1 - self._y.fraction(y)) * self._height)

    def _place(self, point: Point) -> str:
        return f"{self._across(point[0])},{self._down(point[1])}"

    def _draw_axes(self) -> None:
        width, height = self._width, self._height
        columns = {self._across(x): label for x, label in self._x.ticks.items()}
        rows = {self._down(y): label for y, label in self._y.ticks.items()}
        grid = [f"M{x},0v{height}" for x in columns] + [f"M0,{y}h{width}" for y in rows]
        self._elements += [
            _path("".join(grid), "#e4e4e4"),
            _path(f"M0,0v{height}h{width}", "#444"),
            *(_text(x, height + 18, label) for x, label in columns.items()),
            *(_text(-7, y + 4, label, anchor="end") for y, label in rows.items()),
            _text(width // 2, height + 42, self._x.title),
            _text(-height // 2, -52, self._y.title, 'transform="rotate(-90)"'),
        ]

    def _legend_elements(self) -> list[str]:
        """In a frame, so that its dots are not taken for data."""
        width = 34 + _LETTER_WIDTH * max(len(label) for label, _ in self._legend)
        height = 6 + _LEGEND_ROW * len(self._legend)
        elements = [_path(f"M12,12h{width}v{height}h-{width}z", "#999")]
        for row, (label, colour) in enumerate(self._legend):
            y = 25 + row * _LEGEND_ROW
            elements.append(_path(f"M26,{y}h0", colour, 'stroke-width="10"'))
            elements.append(_text(38, y + 4, label, anchor="start"))
        return elements


def _path(path: str, colour: str, style: str = "") -> str:
    return f'<path d="{path}" fill="none" stroke="{colour}" {style}/>'


def _text(x: int, y: int, text: str, style: str = "", anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}" {style}>{escape(text)}</text>'
