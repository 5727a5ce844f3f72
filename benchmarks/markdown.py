"""Results as they stand in docs/performance.md."""

import math
from collections.abc import Iterable


def print_table(title: str, header: list[str], rows: Iterable[list[object]]) -> None:
    print(f"\n{title}\n")
    for row in header, ["---"] * len(header):
        print("|", " | ".join(row), "|")
    for cells in rows:
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def percent(value: float, digits: int = 2) -> str:
    return f"{value:.{digits}f}%" if math.isfinite(value) else "no plan"
