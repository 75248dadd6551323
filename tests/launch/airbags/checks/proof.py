"""The two things that a test must show of each check. test_guard.py counts these calls."""

import pytest

from tests.launch.airbags.cases import failed_keys, keyed


def pinned(result, *, rel=1e-3, within=1e-9, **expected):
    """Each check, by its key, has a value from outside hullgeo, or a (value, limit)."""
    for key, figures in expected.items():
        check = keyed(result, key)
        found = (check.value, check.limit) if isinstance(figures, tuple) else check.value
        assert found == pytest.approx(figures, rel=rel, abs=within), (key, found, figures)


def fails(result, *keys, alone=True):
    """These checks fail; alone: and no other."""
    failed = failed_keys(result)
    assert not result.ok
    assert (failed if alone else failed & set(keys)) == set(keys), failed ^ set(keys)
