"""Whose file is this?"""

from pathlib import Path

import pytest

from shiprel.course.taking_in.matching import students_named


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("0042_1-waves (1).ipynb", ["0042"]),
        ("ngzoe_LATE_55013_99_work.ipynb", ["0042"]),
        ("Ng, Zoe/1.ipynb", ["0042"]),
        ("Mary Ann Lee_7_assignsubmission_file/0042.ipynb", ["m"]),
        ("ann_lee.ipynb", ["2026"]),
        ("ngzoe_2026_99_work.ipynb", ["0042", "2026"]),
        ("late 2026/0042.ipynb", ["2026", "0042"]),
        ("1-waves (1).ipynb", []),
        ("00420.ipynb", []),
    ],
)
def test_a_file_goes_to_one_student_or_is_left_to_the_instructor(path, expected):
    names = {"0042": "Zoë Ng", "2026": "Ann Lee", "m": "Mary Ann Lee", "1": "Al Ito"}
    assert students_named(Path(path), names, ["1-waves"]) == expected
