import tomllib
import warnings

import pytest

from shiprel import ReliabilityWarning, assessment


@pytest.fixture(scope="session")
def assessed():
    """Assess one of the examples with some changes. Its warnings are left in the result."""

    def run(kind="tanker", /, **changes):
        ship = tomllib.loads(assessment.example(kind)) if isinstance(kind, str) else kind
        with warnings.catch_warnings(action="ignore", category=ReliabilityWarning):
            return assessment.assess(ship, **changes)

    return run
