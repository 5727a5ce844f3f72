"""Beside the plan: try a change, and see what it costs and what it moves."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QFrame

from lotdesk.analysis import what_if
from lotdesk.analysis.what_if import LockedLot, Override, Overrides, PmRule, Threshold
from lotdesk.desktop.fields import Names, NumberBox
from lotdesk.desktop.history import Attempt
from lotdesk.desktop.widgets import Lines, action_button, button, column, form, frame, label, row
from lotdesk.planning import Numbers, Problem
from lotdesk.solvers import Status
from lotdesk.workbook.report.wording import count, money

HINT = "Your changes are listed here. The workbook's input sheets stay as they are."


class WhatIfPanel(QFrame):
    added = Signal(object)
    removed = Signal(object)

    def __init__(self, solve: QAction, undo: QAction) -> None:
        super().__init__()
        self._listed: Sequence[Override] = ()
        self._lots: Numbers | None = None
        self.period, self.item = Names("Period"), Names("Item")
        self.lot, self.threshold = (
            NumberBox("Lot"),
            NumberBox("Minimum reliability", 0.0001, 99.9999),
        )
        self.threshold.setSuffix(" %")
        self.lock = button("Lock", self._lock)
        self.force = button("Force PM", lambda: self._rule(forced=True))
        self.forbid = button("Forbid PM", lambda: self._rule(forced=False))
        self.set_threshold = button("Set", self._set_threshold)
        self.lot.entered.connect(self._lock)
        self.threshold.entered.connect(self._set_threshold)
        for names in (self.period, self.item):
            names.currentIndexChanged.connect(self._offer_lot)

        self.changes, self._hint = Lines("Your changes"), label(HINT, "muted", wrap=True)
        self.remove = button("Remove", self._remove)
        self.remove.setToolTip("Remove the selected change, or else the last one")
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.changes, self._remove)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        self.solve = action_button(solve, "primary", "Solve again")
        self.extra_cost, self.against = (
            label(look="heading", wrap=True),
            label(look="muted", wrap=True),
        )
        self.moves = Lines("What moved")
        self._difference = frame(column(self.extra_cost, self.against, (self.moves, 1), gap=2))
        fields = form(
            {
                "Period": row(self.period),
                "Maintenance": row(self.force, self.forbid, gap=6),
                "Item": row(self.item),
                "Lot": row((self.lot, 1), self.lock, gap=6),
                "Min. reliability": row((self.threshold, 1), self.set_threshold, gap=6),
            }
        )
        self.setProperty("look", "side")
        self.setFixedWidth(fields.minimumSize().width() + 40)
        buttons = row(action_button(undo, text="Undo"), self.remove, (self.solve, 1), gap=6)
        parts = fields, self._hint, (self.changes, 2), buttons, (self._difference, 3)
        self.setLayout(column(label("What if", "heading"), *parts, gap=8, margin=12))

    def show_choices(self, problem: Problem, overrides: Overrides, lots: Numbers | None) -> None:
        """`problem` is the workbook's own, and `lots` are those on screen for it."""
        self._lots = None
        self.period.show_names(problem.periods)
        self.item.show_names(problem.items)
        self._lots = lots
        self._offer_lot()
        machine = what_if.overridden(problem, overrides).machine
        for field in (self.force, self.forbid, self.threshold, self.set_threshold):
            field.setEnabled(machine is not None)
        self.threshold.offer(100 * machine.min_reliability if machine else 0)
        self._listed = what_if.in_order(overrides, problem)
        self.changes.show_lines(what_if.sentences(overrides, problem))
        self.remove.setEnabled(bool(overrides))
        self._hint.setVisible(not overrides)

    def show_difference(self, attempt: Attempt | None) -> None:
        difference = attempt and attempt.difference
        self._difference.setVisible(difference is not None)
        if not (attempt and attempt.baseline and difference):
            return
        extra, before = round(difference.extra_cost, 2), difference.before.costs.total
        share = f" ({extra / before:+.2%})" if before else ""
        more = f"Costs {money(abs(extra))} {'more' if extra > 0 else 'less'}{share}"
        self.extra_cost.setText(more if extra else "Costs the same")
        baseline = "the plan before" if attempt.baseline.overrides else "the plan without changes"
        moved = count(int(difference.moved_lots.sum()), "lot")
        proven = all(a.answer.result.status is Status.OPTIMAL for a in (attempt, attempt.baseline))
        doubt = "" if proven else " Without proof of both, some of this may be the search's luck."
        self.against.setText(f"Against {baseline}, {moved} moved.{doubt}")
        self.moves.show_lines(difference.moves(most=200))

    def point_at(self, item: str, period: str) -> None:
        self.item.choose(item)
        self.period.choose(period)

    def _offer_lot(self) -> None:
        if self._lots is not None:
            self.lot.offer(float(self._lots[self.item.currentIndex(), self.period.currentIndex()]))

    def _lock(self) -> None:
        self.added.emit(LockedLot(self.item.name, self.period.name, self.lot.number()))

    def _rule(self, forced: bool) -> None:
        self.added.emit(PmRule(self.period.name, forced))

    def _set_threshold(self) -> None:
        self.added.emit(Threshold(self.threshold.number() / 100))

    def _remove(self) -> None:
        if self._listed:
            self.removed.emit(self._listed[self.changes.currentIndex().row()])
