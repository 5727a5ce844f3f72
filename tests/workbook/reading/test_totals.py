"""Totals are left out, and an item that is named like one is kept."""

import pytest

from tests.workbook.reading.books import Book, Formula, assert_reads, assert_refused, cases

SUMS = [22, 29, 45, 64]
ITEM_SUMS = [1.75, 1430.5, 3.5, 4.5, 19]


@pytest.mark.parametrize(
    "name", ["Total", "GRAND TOTAL:", "Sum", "Total demand", "Bolts total", None]
)
def test_total_rows_and_columns(name):
    book = Book().add_column("Demand", name, 105, 28, 27)
    book.add_rows("Demand", [name, *SUMS, 160]).add_rows("Items", [name, *ITEM_SUMS])
    assert_reads(book.add_rows("Periods", [name, Formula("=SUM(B2:B5)", 202.5)]))
    assert_reads(book.turn("Demand"))


@cases(
    on_top=Book().add_rows("Demand", ["Total", *SUMS], at=1),
    subtotals=Book()
    .add_rows("Demand", ["Imports total", 7, 9, 0, 11], ["Total", *SUMS])
    .add_rows("Demand", ["Subtotal", 15, 20, 45, 53], at=3),
    averages=Book().add_rows("Items", ["Average", *(value / 3 for value in ITEM_SUMS)]),
    one_stale_cell=Book().add_rows("Demand", ["Total", 22, 29, 45, 60]),
    last_column_only=Book().add_rows("Items", ["Total", None, None, None, None, 19]),
    in_another_column=Book()
    .add_column("Demand", "Description", "a", "b", "c", at=1)
    .add_rows("Demand", [None, "Total hours", 1, 2, 3, 4]),
    half_year=Book().add_column("Demand", "H1", 30, 5, 16, at=3),
    as_text=Book().add_rows("Demand", ["Total", "22", "29", "45", "64"]),
    list_by_item=Book().as_list().add_rows("Demand", ["Bolt Total", None, 105], at=5),
    list_by_period=Book().as_list().add_rows("Demand", ["Total", "W1", 22], [None, "W2 total", 29]),
    list_unnamed=Book().as_list().add_rows("Demand", [None, None, 160]),
)
def test_other_totals(case):
    assert_reads(case)


@cases(
    on_demand=(Book().add_rows("Demand", ["Total", 1, 2, 3, 4]), "Demand!A5: not the sum"),
    on_items=(Book().add_rows("Items", ["Total", 9, 9, 9, 9, 9]), "Items!A5: left out"),
    shown_by_demand=(
        Book().add_rows("Items", ["Total", 9, 9, 9, 9, 9]).add_rows("Demand", ["Total", *SUMS]),
        "Items!A5: left out",
    ),
)
def test_a_total_that_does_not_add_up_is_left_out_with_a_warning(case):
    assert_reads(*case)


@pytest.mark.parametrize("lay_out", [lambda book, _: book, Book.turn, Book.as_list])
def test_an_item_named_like_a_total(lay_out):
    book = lay_out(Book().replace("Nut", "Total"), "Demand")
    assert_reads(book, "Items!A3: planned as an item", items=["Bolt", "Total", "Écrou"])
    book = lay_out(Book().replace("Nut", "Total Care 500"), "Demand")
    assert_reads(book, items=["Bolt", "Total Care 500", "Écrou"])


@cases(
    unknown=(Book().add_rows("Demand", ["Total Care", 1, 2, 3, 4]), "Demand!A5: not on Items"),
    sum_on_items_only=(
        Book().add_rows("Items", ["Total", *ITEM_SUMS]).add_rows("Demand", ["Total", 1, 2, 3, 4]),
        "Demand!A5: on one sheet",
    ),
    sum_on_demand_only=(
        Book()
        .add_rows("Items", ["Bolts total", 9, 9, 9])
        .add_rows("Demand", ["Bolts total", *SUMS]),
        "Demand!A5: on one sheet",
    ),
)
def test_what_could_be_either_is_refused(case):
    assert_refused(*case)


def test_a_quarter_among_the_periods_is_pointed_out():
    book = Book().add_column("Demand", "Q1", 105, 28, 27).add_rows("Periods", ["Q1", 202.5])
    assert 'Periods!A6: "Q1" is planned as a period' in str(book.read().warnings[0])
