"""Writes the dump of the newest format: the demo's Sonoma, and a row in every other table."""

import sqlite3
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.faults.formats import FOLDER, TOKEN
from tests.faults.rosters import ROSTERS
from tests.support.cover import add_recall_and_cover
from tests.support.dumps import dump_sql
from tests.support.maps import feature, import_areas, import_town, rectangle
from tests.support.receivers import SECRET
from tests.support.sites import Site, make_token
from toneout.context.actor import COMMAND_LINE, digest_of
from toneout.operations.accounts.links import accept_link
from toneout.operations.accounts.passwords import hash_password
from toneout.store.migrate import formats
from toneout.store.tables import MailboxRow, TimerStepRow

_CHIEF = {"approvedBy": "Chief Example"}


def fill(site, folder):
    api = site.admin
    site.load_samples("sonoma")
    make_token(site.region, "admin")
    link = api.do("invitePerson", "link", name="Pat Example", access={"role": "VIEWER"})["link"]
    joining = (link.partition("=")[2], "Pat Example", "pat", hash_password("made up"), "Chrome")
    site.region.write(COMMAND_LINE, lambda uow: accept_link(uow, *joining))
    hook = {"kind": "WEBHOOK", "url": "https://pager.invalid/hook", "secret": SECRET}
    api.do("addDestination", input={"jurisdiction": "sonoma", "office": "dispatcher", **hook})
    api.do("setOfficeHolder", jurisdiction="sonoma", office="duty_officer", name="Chief Example")
    api.do("redrawWeekList", jurisdiction="sonoma", **_CHIEF)
    api.do("setDispatchMode", jurisdiction="rogers", mode="red_flag", active=True, **_CHIEF)
    ids = api.upsert("franklin", ROSTERS["franklin"][:6])
    api.do("setMeanings", jurisdiction="franklin", prefixes=[{"text": "M", "means": "medic"}])
    api.do("setBoxCard", jurisdiction="franklin", box="1", resourceIds=[ids["T2"], ids["T1"]])
    team = api.request("franklin", template="brush_task_force", location={"box": "1"})
    station = {"name": "1", "latitude": 39.9, "longitude": -77.7}
    agency = team["assignments"][0]["resource"]["agency"]["id"]
    api.do("updateAgency", agencyId=agency, input={"stations": [station]})
    rate = {"kind": "engine", "effectiveOn": "2026-01-01", "hourly": "100.50"}
    api.do("setRates", agencyId=agency, rates=[rate])
    api.do("setNerisIds", agencyId=agency, input={"nerisId": "FD00000001"})
    import_town(site, "franklin", folder)
    import_areas(site, "franklin", folder, feature(rectangle(0, 0, 5, 5), box="1"))
    api.do("moveUp", input={"resourceId": ids["T1"], "station": "1"})
    add_recall_and_cover(site, ids["T1"], "Made up")
    api.do("shareClosestUnits", jurisdiction="franklin", neighbor="sonoma")
    par = api.do("callPar", "par { id }", incidentId=team["incident"]["id"])["par"]
    api.do(
        "answerPar", parId=par["id"], assignmentId=team["assignments"][0]["id"], unnamedMissing=1
    )
    api.do("addIncidentNote", input={"incidentId": team["incident"]["id"], "text": "Wires down."})
    # None of the five plans has a timer.
    step = TimerStepRow(request_id=1, key="Turnout/notify 1/request 1", done_at=site.time)
    site.region.write(COMMAND_LINE, lambda uow: uow.add(step))
    brush = {"topic": "CALL_TYPE", "text": "VEG", "means": "brush_task_force"}
    api.do("setCadMeanings", jurisdiction="franklin", meanings=[brush])
    for text in ("CALL: VEG\nADDR: 12 Made Up Rd\nID: F26-1", "Made-up noise"):
        api.attempt("reportCall", input={"jurisdiction": "franklin", "text": text})
    mailbox = MailboxRow(jurisdiction="franklin", name="Made up", reads_from=site.time)
    site.region.write(COMMAND_LINE, lambda uow: uow.add(mailbox))
    api.do("requestAid", requestId=team["id"], lender="sonoma")
    engine = {"template": "single_resource", "slots": [{"kinds": ["engine"], "count": 1}]}
    api.request("sonoma", {"idempotencyKey": "unanswered"}, **engine)


with TemporaryDirectory() as folder:
    path = str(Path(folder) / "toneout.db")
    with closing(Site(path)) as site:
        fill(site, Path(folder))
    with closing(sqlite3.connect(path)) as connection:
        connection.execute("UPDATE tokens SET digest = ? WHERE id = 1", [digest_of(TOKEN)])
        # No shipped plan has a rule for it, so a recall that still waited would end at start-up.
        connection.execute("UPDATE recalls SET status = 'WITHDRAWN', ended_at = asked_at")
        connection.execute("UPDATE ledger SET link_secret = 'made up'")
        (FOLDER / f"{formats()[-1]}.sql").write_text(dump_sql(connection))
