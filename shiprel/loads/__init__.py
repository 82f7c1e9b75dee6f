"""Loads on a ship: her response to one wave, to one sea state and to a life, and its extremes."""

from shiprel.loads.closed_form_raos import closed_form_rao
from shiprel.loads.extremes import expected_maximum, extreme_at_risk, extreme_peak
from shiprel.loads.hull import Hull, RuleMoments, rule_moments
from shiprel.loads.lifetime import Condition, LongTerm, long_term
from shiprel.loads.one_sea_state import ShortTerm, response_spectrum, short_term
from shiprel.loads.rao import RAO, encounter_frequency
from shiprel.loads.rao_files.choice import read_rao
from shiprel.loads.return_periods import non_encounter_probability, return_period
from shiprel.loads.time_domain import impulse_response, response_record

__all__ = [
    "RAO",
    "Condition",
    "Hull",
    "LongTerm",
    "RuleMoments",
    "ShortTerm",
    "closed_form_rao",
    "encounter_frequency",
    "expected_maximum",
    "extreme_at_risk",
    "extreme_peak",
    "impulse_response",
    "long_term",
    "non_encounter_probability",
    "read_rao",
    "response_record",
    "response_spectrum",
    "return_period",
    "rule_moments",
    "short_term",
]
