"""A key that a release stored still belongs to the input that it came with."""

import json

from tests.releases import RELEASES
from tests.releases.test_stored_data import Recording


def test_a_released_key_with_other_input_is_a_conflict(backend, tmp_path):
    recording = Recording(RELEASES[0] / "region.json.gz")
    with recording.opened(backend, tmp_path) as reader:
        api, tried = reader.site.admin, set()
        for retry in recording.stored["retries"]:
            given = retry["variables"]
            if "idempotencyKey" not in json.dumps(given):
                continue
            if "input" in given:
                name, given = "requestResources", {"input": given["input"] | {"orders": "Other"}}
            elif "lender" in given:
                name, given = "requestAid", given | {"lender": "rogers"}
            else:
                name, given = "escalateAlarm", given | {"overrideReason": "Other"}
            assert "Use a new key" in api.refusal(name, **given)["message"], given
            tried.add(name)
        assert len(tried) == 3
