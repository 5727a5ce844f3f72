"""`auto` beside the plain model in HiGHS as problems grow, and with shop-floor rules."""

from benchmarks.contenders import run
from benchmarks.generator import paper_case, shop_floor_case
from benchmarks.markdown import percent, print_table
from lotdesk import Problem

SIZES = (10, 52), (100, 52), (1000, 52), (10, 520), (100, 520)
SHOP_FLOORS = (0.7, 1), (0.85, 1), (0.85, 2), (0.95, 1)  # Load and draw
HEADER = [
    *("Case", "`auto`", "`heuristic`", "Plain HiGHS", "`heuristic` s"),
    *("`auto` MB", "÷ plain HiGHS"),
]


def growth() -> None:
    rows = (_row(f"{n:,} × {t}", paper_case(n, t, 0.85, draw=0), 30, 30) for n, t in SIZES)
    print_table("Cost above the best bound, with 30 s each", HEADER, rows)


def shop_floor() -> None:
    rows = (
        _row(f"{load:.0%}, draw {draw}", shop_floor_case(50, 52, load, draw), 10, 60)
        for load, draw in SHOP_FLOORS
    )
    print_table("Cost above the best bound; 10 s for ours, 60 s for plain HiGHS", HEADER, rows)


def _row(name: str, problem: Problem, seconds: float, peer_seconds: float) -> list[object]:
    auto, heuristic = (run(method, problem, seconds) for method in ("auto", "heuristic"))
    peer = run("plain, HiGHS", problem, peer_seconds)
    bound = max(auto.bound, peer.bound)
    return [
        name,
        *(percent(result.percent_above(bound)) for result in (auto, heuristic, peer)),
        f"{heuristic.seconds:.1f}",
        f"{auto.megabytes:.0f}",
        f"{auto.megabytes / peer.megabytes:.2f}",
    ]
