"""The short cut for many problems in independent variables gives the same points as the general way."""

import numpy as np

import shiprel as sr
from shiprel.reliability.level2.differences import variables_round


def test_many_problems_get_the_points_that_each_would_get_alone():
    variables = {"R": sr.Lognormal(30, 3), "k": 1.5, "Q": sr.Gumbel(10, 2)}
    joint = sr.Problem(lambda R, k, Q: R - k * Q, variables).model.joint
    u = np.array([[0.0, -1.0, 2.0], [0.5, 3.0, -4.0]])

    together = variables_round(joint, u, 0.1)
    alone = np.stack([variables_round(joint, point, 0.1) for point in u.T], axis=-1)
    np.testing.assert_allclose(together, alone, rtol=1e-14)
