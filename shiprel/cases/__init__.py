"""The inputs of the published examples, and the ledger that sets their printed results beside computed ones."""

from shiprel.cases.buoys import measured
from shiprel.cases.class_rules import rule_problem
from shiprel.cases.eighteen_ships import fleet, fleet_problem
from shiprel.cases.ledger import ledger
from shiprel.cases.problems import CALREL, FRIGATE_YIELD, TANKER_YIELD
from shiprel.cases.ships import FT_TON, MARINER_MODES, TANKER, TANKER_HULL, Ship, Storm
from shiprel.cases.steel import TANKER_SECTION, steel_statistics
from shiprel.cases.tanker_drawings import tanker_file
from shiprel.cases.tanker_lifetime import tanker_life
from shiprel.cases.tanker_panels import tanker_raos
from shiprel.cases.zhang_zhao import ZHANG_ZHAO

__all__ = [
    "CALREL",
    "FRIGATE_YIELD",
    "FT_TON",
    "MARINER_MODES",
    "TANKER",
    "TANKER_HULL",
    "TANKER_SECTION",
    "TANKER_YIELD",
    "ZHANG_ZHAO",
    "Ship",
    "Storm",
    "fleet",
    "fleet_problem",
    "ledger",
    "measured",
    "rule_problem",
    "steel_statistics",
    "tanker_file",
    "tanker_life",
    "tanker_raos",
]
