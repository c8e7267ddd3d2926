"""Moving an exercise's clock."""

import pytest


@pytest.mark.parametrize("exercise", [True, False])
def test_the_clock_moves_only_forward_and_only_in_an_exercise(open_site, exercise):
    api = open_site(exercise=exercise).admin
    to = "2026-06-01T00:00:00Z" if exercise else "2026-07-01T00:00:00Z"
    assert api.refusal("advanceClock", to=to)["code"] == ("INVALID" if exercise else "FORBIDDEN")
