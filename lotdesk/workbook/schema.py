"""Each input sheet and column, once. The reader, the templates and the reference follow it."""

from dataclasses import dataclass
from enum import Enum


class Kind(Enum):
    """What a field holds. The value is its unit in the templates and the reference."""

    NAME = "name or code"
    TIME = "hours"
    QUANTITY = "units"
    MONEY = "money"
    MONEY_PER_TIME = "money per hour"
    NUMBER = "number"
    SHARE = "0 to 1, or %"
    CHOICE = "choice"


@dataclass(frozen=True, eq=False)
class Field:
    """A column, or a setting on the Machine sheet. Numbers are never negative."""

    name: str
    kind: Kind
    help: str
    aliases: tuple[str, ...] = ()  # Where several name columns are present, the earliest wins
    required: bool = False
    above_zero: bool = False
    blank: str = ""  # What a blank means, where that is not 0
    choices: tuple[str, ...] = ()
    per: str = ""

    @property
    def unit(self) -> str:
        return " or ".join(self.choices) or self.kind.value + f" per {self.per}" * bool(self.per)

    @property
    def expected(self) -> str:
        """What to type, to end a sentence with."""
        if self.kind is Kind.SHARE:
            return "a number above 0 and below 1, or a percentage such as 90%"
        number = "a number above 0" if self.above_zero else "a number of at least 0"
        return " or ".join(self.choices) or number


@dataclass(frozen=True, eq=False)
class Sheet:
    name: str
    help: str
    fields: tuple[Field, ...]  # On a sheet by item and period, the one field that its cells hold
    aliases: tuple[str, ...] = ()  # Those of an optional sheet are only pointed out
    required: bool = False


def _names(text: str) -> tuple[str, ...]:
    return tuple(text.split(", "))


ITEM = Field(
    "Item",
    Kind.NAME,
    "The name or code of the product, as on the other sheets.",
    _names(
        "SKU, Item code, Item number, Item ID, SKU code, Product code, Product ID, "
        "Part number, Product number, Article number, Material number, Product, Article, Part, "
        "Material, Code, Item name, Product name"
    ),
    required=True,
)
RUN_TIME = Field(
    "Run time per unit",
    Kind.TIME,
    "Machine time to make one unit.",
    _names("Run time, Unit run time, Time per unit, Processing time, Cycle time, Hours per unit"),
    required=True,
)
SETUP_COST = Field(
    "Setup cost",
    Kind.MONEY,
    "Paid in each period in which the item is made.",
    _names("Changeover cost, Cost per setup"),
    required=True,
)
HOLDING_COST = Field(
    "Holding cost",
    Kind.MONEY,
    "Cost of one unit in stock at the end of one period.",
    _names("Carrying cost, Inventory cost, Storage cost, Inventory holding cost"),
    required=True,
    per="unit and period",
)
UNIT_COST = Field(
    "Unit cost",
    Kind.MONEY,
    "Cost of making one unit.",
    _names("Cost per unit, Production cost, Unit production cost, Variable cost"),
    per="unit",
)
SETUP_TIME = Field(
    "Setup time",
    Kind.TIME,
    "Machine time that a setup takes. It uses capacity and adds no wear.",
    _names("Changeover time, Setup duration, Setup hours, Changeover hours"),
)
OPENING_STOCK = Field(
    "Opening stock",
    Kind.QUANTITY,
    "Stock at the start of the first period.",
    _names(
        "Initial stock, Starting stock, Opening inventory, Initial inventory, "
        "Starting inventory, Beginning inventory, On hand, Stock on hand, Quantity on hand, "
        "Current stock"
    ),
)
SAFETY_STOCK = Field(
    "Safety stock",
    Kind.QUANTITY,
    "The least stock at the end of a period.",
    _names("Minimum stock, Buffer stock, Safety inventory"),
)
MIN_LOT = Field(
    "Minimum lot",
    Kind.QUANTITY,
    "A lot is either zero or at least this.",
    _names("Minimum batch, Minimum order, MOQ"),
)
LOT_MULTIPLE = Field(
    "Lot multiple",
    Kind.QUANTITY,
    "Lots are whole multiples of this; 1 means whole units.",
    _names("Multiple, Batch multiple, Order multiple, Lot size multiple"),
)
SHORTAGE_COST = Field(
    "Shortage cost",
    Kind.MONEY,
    "Cost per unit and period below the safety stock. It allows late delivery, "
    "made up by the last period.",
    _names("Backorder cost, Backlog cost, Stockout cost"),
    blank="no shortage is allowed",
    per="unit and period",
)

PERIOD = Field(
    "Period",
    Kind.NAME,
    "The name, number or date of the period, as on Demand.",
    _names(
        "Week, Wk, Week number, Month, Date, Day, Time bucket, Week starting, Week start, "
        "Week commencing, Week ending, Due date"
    ),
    required=True,
)
CAPACITY = Field(
    "Capacity",
    Kind.TIME,
    "Machine time for running, setups and PM; 0 for a holiday.",
    _names("Available hours, Hours available, Available time, Available capacity, Machine hours"),
    required=True,
)
OVERTIME_LIMIT = Field(
    "Overtime limit",
    Kind.TIME,
    "The most time that may be added to the capacity.",
    _names("Maximum overtime, Overtime available, OT limit"),
)
OVERTIME_COST = Field(
    "Overtime cost",
    Kind.MONEY_PER_TIME,
    "Cost of one hour of overtime.",
    _names("Overtime rate, OT cost"),
)
PM_RULE = Field(
    "PM",
    Kind.CHOICE,
    "Forces or forbids a PM at the start of the period.",
    _names("PM rule, Maintenance, Preventive maintenance"),
    blank="the plan decides",
    choices=("must", "never"),
)

SHAPE = Field(
    "Weibull shape",
    Kind.NUMBER,
    "How sharply failures rise with run time; above 1 for a machine that wears.",
    _names("Shape, Beta, Weibull beta, Shape parameter"),
    required=True,
    above_zero=True,
    blank="it is fitted from Failures",
)
SCALE = Field(
    "Weibull scale",
    Kind.TIME,
    "The run time after a PM by which 63% of lives have ended in a failure.",
    _names("Scale, Eta, Weibull eta, Scale parameter, Characteristic life"),
    required=True,
    above_zero=True,
    blank="it is fitted from Failures",
)
MIN_RELIABILITY = Field(
    "Minimum reliability",
    Kind.SHARE,
    "The lowest accepted chance of running since the last PM without a failure.",
    _names("Reliability threshold, Reliability limit, Reliability"),
    required=True,
    above_zero=True,
)
PM_DURATION = Field(
    "PM duration",
    Kind.TIME,
    "Machine time that one PM takes.",
    _names("PM time, Maintenance duration, Maintenance time"),
    required=True,
)
PM_COST = Field(
    "PM cost", Kind.MONEY, "Cost of one PM.", _names("Maintenance cost, Cost per PM"), required=True
)
STARTING_WEAR = Field(
    "Run time since last PM",
    Kind.TIME,
    "How long the machine has run since its last PM, at the start of the first period.",
    _names("Run time since PM, Time since last PM, Hours since last PM, Starting wear"),
    blank="the first period has a PM",
)
VALUE = Field(
    "Value",
    Kind.NUMBER,
    "The value of a setting, or of a row in a list by item and period.",
    _names("Quantity, Cost, Amount"),
)

LIFE = Field(
    "Run time",
    Kind.TIME,
    "Run time from a PM or repair to the next failure, or to the end of observation.",
    _names(
        "Time, Hours, Run hours, Running hours, Operating hours, Life, Time to failure, "
        "Failure time"
    ),
    required=True,
)
FAILED = Field(
    "Failed",
    Kind.CHOICE,
    "Yes if the life ended in a failure; no if a PM ended it or it is still running.",
    _names("Failure, Breakdown"),
    required=True,
    choices=("yes", "no"),
)

QUANTITY = Field(
    "Quantity",
    Kind.QUANTITY,
    "Units due by the end of the period.",
    _names("Demand, Units, Order quantity, Forecast, Volume"),
)
LOCKED_LOT = Field(
    "Locked lot",
    Kind.QUANTITY,
    "Exactly this lot is made, 0 included, whatever the minimum and the multiple.",
    _names("Lot"),
    blank="the plan decides",
)

ITEMS = Sheet(
    "Items",
    "A row per item.",
    (
        *(ITEM, RUN_TIME, SETUP_COST, HOLDING_COST, UNIT_COST, SETUP_TIME, OPENING_STOCK),
        *(SAFETY_STOCK, MIN_LOT, LOT_MULTIPLE, SHORTAGE_COST),
    ),
    _names("Products, SKUs, Articles, Parts, Item master"),
    required=True,
)
DEMAND = Sheet(
    "Demand",
    "A row per item and a column per period, in the order of time.",
    (QUANTITY,),
    _names("Forecast"),
    required=True,
)
PERIODS = Sheet(
    "Periods",
    "A row per period.",
    (PERIOD, CAPACITY, OVERTIME_LIMIT, OVERTIME_COST, PM_RULE),
    _names("Weeks, Months, Capacity, Calendar"),
    required=True,
)
MACHINE = Sheet(
    "Machine",
    "A row per setting. Without this sheet no maintenance is planned.",
    (SHAPE, SCALE, MIN_RELIABILITY, PM_DURATION, PM_COST, STARTING_WEAR),
    _names("Maintenance, PM, Reliability, Weibull, Equipment, Settings, Parameters"),
)
LOCKED_LOTS = Sheet(
    "Locked lots",
    "Laid out like Demand: lots that are already decided.",
    (LOCKED_LOT,),
    _names("Fixed lots, Firm lots, Frozen lots, Locks"),
)
FAILURES = Sheet(
    "Failures",
    "A row per observed life. Supplies the Weibull shape and scale where Machine has none.",
    (LIFE, FAILED),
)
VARYING = tuple(
    Sheet(field.name, "Laid out like Demand. A blank cell falls back on Items.", (field,))
    for field in (SETUP_COST, HOLDING_COST, UNIT_COST, SAFETY_STOCK)
)
SHEETS = (ITEMS, DEMAND, PERIODS, MACHINE, LOCKED_LOTS, FAILURES, *VARYING)
