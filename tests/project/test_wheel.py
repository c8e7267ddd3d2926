"""The built wheel, away from the checkout."""

import json
import re
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.project.test_docs import EXAMPLE
from tests.support.servers import Server, eventually

ROOT = Path(__file__).parents[2]


@pytest.mark.slow
def test_the_wheel_holds_only_its_packages_and_serves_the_readmes_demo(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        assert all(name.startswith("toneout") for name in wheel.namelist())
        # `python -m` looks in the working folder first, so this copy is the one that runs.
        wheel.extractall(tmp_path)

    server = Server(None, tmp_path, "--demo").start()
    try:
        curl = eventually(lambda: re.search("^curl .*", server.log.read_text(), re.MULTILINE))[0]
        api = server.api_with(re.search(r"Token: +(\S+)", server.log.read_text())[1])
        *_, body = words = shlex.split(curl)
        assert (
            f"{server.address}/graphql" in words and f"Authorization: Bearer {api.token}" in words
        )
        assert any(team["roster"] for team in api(json.loads(body)["query"])["teams"]["nodes"])

        first_example = EXAMPLE.search((ROOT / "README.md").read_text(encoding="utf-8"))[1]
        request = api(first_example)["requestResources"]["request"]
        slots = sorted(member["slots"][0]["label"] for member in request["team"]["roster"])
        assert slots == ["Engine", "Tanker", "Tanker", "Tanker"]
        assert "<title>" in api.http.get("/").text
    finally:
        server.close()
    assert list(tmp_path.glob("*.db")) == []
