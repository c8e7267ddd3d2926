"""The list of event types is whole, and its page is current."""

import ast
import gzip
import re
from pathlib import Path

import pytest

from tests.project.event_reference import PAGE, current_page
from toneout.context.actor import SYSTEM
from toneout.context.event_types import EVENT_TYPES, UnlistedEventType
from toneout.store.states import ApprovalStatus, AssignmentStatus, RecallStatus, RequestStatus

ROOT = Path(__file__).parents[2]


def test_the_reference_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == current_page(), "Run `make schema`."


def test_every_type_in_the_source_is_listed_even_where_no_test_logs_it():
    nodes = [
        node
        for path in (ROOT / "core").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    ]
    loggers = {
        node.name
        for node in nodes
        if isinstance(node, ast.FunctionDef) and "type" in (each.arg for each in node.args.args)
    }
    written = {
        each.value
        for node in nodes
        if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] in loggers
        for each in node.args
        if isinstance(each, ast.Constant) and re.fullmatch(r"[a-z_]+\.[a-z_]+", str(each.value))
    }
    by_status = {
        f"{subject}.{status.lower()}"
        for subject, statuses in {
            "approval": set(ApprovalStatus) - {ApprovalStatus.PENDING},
            "assignment": AssignmentStatus,
            "recall": set(RecallStatus) - {RecallStatus.WAITING},
            "request": RequestStatus,
        }.items()
        for status in statuses
    }
    assert len(written) > 100
    assert (written | by_status) - EVENT_TYPES.keys() == set()


def test_every_type_in_stored_data_is_listed():
    dumps = [path.read_bytes() for path in ROOT.glob("tests/faults/formats/*.sql")]
    dumps += [gzip.decompress(path.read_bytes()) for path in ROOT.glob("tests/releases/*/*.sql.gz")]
    stored = set(re.findall(r"""INTO "events" VALUES\(\d+,'([^']+)'""", b"".join(dumps).decode()))
    assert len(stored) > 30
    assert stored - EVENT_TYPES.keys() == set()


def test_an_unlisted_type_fails_a_test_and_only_warns_in_service(site):
    def log():
        site.region.write(SYSTEM, lambda uow: uow.log("made.up", "Made up.", None))

    with pytest.raises(UnlistedEventType):
        log()
    with pytest.warns(UnlistedEventType, match="made.up"):
        log()
    assert [event["type"] for event in site.admin.events()].count("made.up") == 1
