"""Fills a plan's cards from its sample roster, a list of units or a county's own database."""

from base64 import b64encode
from contextlib import closing
from pathlib import Path

from toneout.context.actor import COMMAND_LINE
from toneout.context.report_context import ReportContext
from toneout.drills.client import Mismatch
from toneout.drills.drill import open_drill
from toneout.drills.faults import explain, faults_logged
from toneout.drills.scenarios import import_sample_map, load_sample
from toneout.operations.reports.setup_gaps import roster_gaps, units_at_home
from toneout.plan.loaded import Plan
from toneout.planning.setup.gap import SetupGap
from toneout.runtime.region import Region
from toneout.spreadsheets.limits import FILE_BYTES
from toneout.store.database import Database, DatabaseProblem, as_database_problem
from toneout.store.migrate import format_of, formats

_IMPORT = """mutation($input: ResourceImportInput!) { importResources(input: $input) {
    errors { message }
} }"""


def gaps_in_sample(plan: Plan) -> list[SetupGap]:
    sample = load_sample(plan)
    with open_drill(plan) as drill, faults_logged() as faults:
        drill.play(sample)
        import_sample_map(drill.region, plan)
        gaps = _gaps(drill.region, plan)
    if faults:
        raise Mismatch(explain(faults[0]))
    return gaps


def gaps_in_list(plan: Plan, file: Path, agency: str | None = None) -> list[SetupGap]:
    """The list is loaded into a database that is then thrown away."""
    try:
        with file.open("rb") as stream:
            content = b64encode(stream.read(FILE_BYTES + 1)).decode()
    except OSError as error:
        raise Mismatch(f"Cannot read {file}: {error.strerror}.") from error
    with open_drill(plan) as drill:
        given = {"jurisdiction": plan.key, "base64": content, "agency": agency}
        answer = drill.query(_IMPORT, input=given)
        if errors := answer["importResources"]["errors"]:
            advice = "For options other than --agency, import the list and check with --database."
            raise Mismatch("\n".join([*(error["message"] for error in errors), advice]))
        return _gaps(drill.region, plan)


def gaps_in_database(plan: Plan, url: str) -> list[SetupGap]:
    """It only reads, so it is safe while a server runs."""
    with closing(Database(url, create=False)) as database:
        with as_database_problem(f"Cannot open {database}"), database.snapshot() as connection:
            is_current = format_of(database, connection) == formats()[-1]
        if not is_current:
            raise DatabaseProblem(
                f"{database} is empty or in an older format. Serve it once first."
            )
        return _gaps(Region(database, {plan.key: plan}), plan)


def _gaps(region: Region, plan: Plan) -> list[SetupGap]:
    with region.read(COMMAND_LINE) as ctx:
        return list(roster_gaps(ReportContext.of(ctx), plan, units_at_home(ctx, plan)))
