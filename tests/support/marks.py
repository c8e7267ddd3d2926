"""Keeps one case of a long table in the default run."""

import pytest


def slow_after_first(cases):
    first, *rest = cases
    return [first, *(pytest.param(case, marks=pytest.mark.slow) for case in rest)]
