"""The fatigue of the welded details in a ship file."""

from dataclasses import dataclass

from shiprel import fatigue, loads
from shiprel.assessment.entries import Entries
from shiprel.assessment.girder import Girder
from shiprel.assessment.limit_states import worn
from shiprel.errors import InputError
from shiprel.reliability.distributions.normal import Lognormal
from shiprel.reliability.results import Result


@dataclass(frozen=True, eq=False)
class Detail:
    """The fatigue of one detail.

    Attributes:
        design_life: The years until Miner's sum reaches 1 on the design curve, which is what a rule checks.
        life: The distribution of the years to a crack, in Wirsching's lognormal format.
        lifetime: The chance of a crack in the ship's life.
    """

    design_life: float
    life: Lognormal
    lifetime: Result


def assess_details(ship: Entries, girder: Girder, waves: loads.LongTerm, years: int, bias: float) -> dict[str, Detail]:
    """Assess each ``detail`` table, at the modulus of mid-life. ``bias`` is that of the wave moment."""
    moments = fatigue.Loading.long_term(waves, years)
    error = fatigue.stress_error((1, ship.table("uncertainty").get("fatigue_stress_cov", 0.25, "illustrative")))
    details = {}
    for name, table in ship.named("detail", "a welded joint").items():
        try:
            curve = fatigue.standard_curve(table.get("curve", "DNV D", "illustrative"))
        except InputError as fault:
            raise InputError(table.path + str(fault).replace("name", "curve", 1)) from None
        modulus = worn(girder, table.get("location", "deck", "the modulus is usually least there"), years / 2)
        stresses = moments.scaled(bias * table.get("stress_concentration", 1.0, "no concentration") / modulus / 1e6)
        model = fatigue.LognormalFormat(curve, stresses, years, error)
        details[name] = Detail(years / float(fatigue.damage(curve, stresses)), model.life, model.reliability())
    return details
