"""The five plans' own limits, with their numbers taken from the plans and not from the plugins."""

from collections import Counter

_BEYOND_COUNTY = ("ADJOINING_COUNTY", "OUT_OF_COUNTY")


def _sent(rows):
    """Leaves out units that came unasked or that a correction put back, which no rule keeps off."""
    return [
        row
        for row in rows
        if not any("unasked" in step for step in row.history)
        if not any(step["status"] in ("RELEASED", "DECLINED", "TIMED_OUT") for step in row.undone)
    ]


def _district(record, reaches):
    return [
        row
        for row in _sent(record.holding)
        if record.agencies[row.agency_id].name == "SCO" and row.reach in reaches
    ]


def no_cap_is_passed(record):
    away = _district(record, _BEYOND_COUNTY)
    assert sum(row.headcount or 1 for row in away) <= 7, away
    assert sum("battalion_chief" in p.tags for row in away for p in record.aboard(row)) <= 2, away
    far = _district(record, ["OUT_OF_COUNTY"])
    assert "WT-2550" not in [record.unit(row).call_sign for row in far]

    engines = Counter(
        (row.request_id, row.agency_id)
        for row in _sent(record.live)
        if row.jurisdiction == "sonoma" and "engine" in record.unit(row).kinds
        if record.requests[row.request_id].need.get("template", "").startswith("strike_team")
    )
    assert max(engines.values(), default=1) == 1, engines

    def incident(row):
        return record.requests[row.request_id].incident_id

    present = {(incident(row), row.resource_id): row.status for row in record.live}
    for row in _sent(record.live):
        kinds = record.unit(row).kinds
        if row.jurisdiction == "rogers" and "brush" in kinds:
            company = present.get((incident(row), row.escort_id))
            assert company and (row.status != "PAGED" or company not in ("ALERTED", "STANDBY")), row
        if row.jurisdiction == "rogue_valley" and "tender" in kinds:
            assert row.response_code in (None, 1), row


def a_pick_obeys_its_plan(before, after, row):
    request, unit = after.requests[row.request_id], after.unit(row)
    approved = {approval.office for approval in after.approvals_of(request.id, "APPROVED")}
    assert "dispatcher" in approved or not request.parent_id, request
    if row not in after.holding:
        return
    if "engine" in unit.kinds and row.reach != "IN_DISTRICT":
        gone = {a.resource_id for a in after.holding}
        own = (u for u in after.resources.values() if u.agency_id == unit.agency_id)
        home = [u for u in own if "engine" in u.kinds and u.id not in gone and not u.retired]
        assert len(home) >= after.agencies[unit.agency_id].keep_home.get("engine", 0), row
    if row.jurisdiction == "rogers":
        least = max({"engine": 3, "ladder": 3, "ambulance": 2}.get(k, 0) for k in unit.kinds)
        driving = sum(len(after.aboard(a)) for a in after.holding if a.escort_id == unit.id)
        assert row.headcount + driving >= least or "battalion_chief" in approved, row
        return
    assert row.headcount != 0, row
    for other in after.holding:
        if other.resource_id == unit.companion_id or after.unit(other).companion_id == unit.id:
            assert unit.restaffed or after.unit(other).restaffed, (row, other)
    if row.jurisdiction == "rogue_valley":
        assert "non_signer" not in after.agencies[row.agency_id].tags, row
        assert row.headcount >= 2 or "engine" not in unit.kinds, row
        signs = {team.call_sign for team in after.teams.values() if team.request_id == request.id}
        assert signs <= {"RV1", "RV2"} or "fire_defense_board_chief" in approved, request
    out = _district(after, ("IN_COUNTY", *_BEYOND_COUNTY))
    if row in out:
        second = row.id > min(other.id for other in out)
        tender = unit.call_sign == "WT-2550" and row.reach in _BEYOND_COUNTY
        named = request.need.get("phantom_id") or request.need.get("template") == "single_resource"
        earlier = [a for a in _district(after, _BEYOND_COUNTY) if a.id <= row.id]
        members = [a for a in earlier for p in after.aboard(a) if "iaff_3577" in p.tags]
        sixth = row in members[5:]
        assert "duty_chief" in approved or not (second or tender or named or sixth), row
