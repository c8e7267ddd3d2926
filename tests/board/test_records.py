"""Rates, NERIS IDs, and the cost worksheet and NERIS report that use them."""

import json
import re

from playwright.sync_api import expect

from tests.board.tabs import at_request
from tests.support.api import current
from tests.support.files import records
from tests.support.rosters import unit


def test_a_department_is_set_up_and_then_bills_and_reports_a_call(open_tab, admin):
    admin.upsert("franklin", [unit("Crash 1", "arff", agency="Billing <b>Fire")])
    place = {"agency": "Billing <b>Fire", "address": "12 Oak St"}
    request = admin.request("franklin", slots=[{"kinds": ["arff"], "count": 1}], location=place)
    admin.move(row := current(request)["Crash 1"], "ON_SCENE")
    admin.advance(hours=2)
    admin.move(row, "RELEASED")
    admin.advance(hours=1)
    tab = open_tab("#/setup?panel=rates&key=franklin")

    def fill(fields):
        for label, value in fields.items():
            tab.dialog.get_by_label(re.compile(f"^{label}")).fill(value)

    def go_to(address):
        tab.page.goto(f"{tab.address}/{address}")

    def saved(button):
        with tab.page.expect_download() as download:
            tab.check_and_confirm(button)
        return download.value.path().read_text()

    tab.button("Add a rate…").click()
    tab.pick("Agency", "Billing <b>Fire")
    tab.button("Next").click()
    tab.choose(re.compile("^For"), "One unit")
    tab.choose(re.compile("^Unit"), "Crash 1")
    fill({"First day": "2020-01-02", "Dollars": "$90"})
    tab.check_and_confirm("Add the rate")
    tab.button("Correct Crash 1 from 2020-01-02").click()
    fill({"First day": "2020-01-01", "Dollars": "100"})
    tab.confirm("Save")
    tab.button("Change Crash 1 from 2020-01-01").click()
    fill({"First day": "2199-01-01", "Dollars": "200"})
    tab.confirm("Save")
    expect(tab.row("Crash 1")).to_contain_text(["$100.00", "$200.00"])
    tab.button("Remove Crash 1 from 2199-01-01").click()
    tab.confirm("Remove")
    expect(tab.row("Crash 1")).to_have_count(1)

    go_to("#/setup?panel=neris&key=franklin")
    tab.button("Edit Billing <b>Fire").click()
    fill({"Department": "fd00000001", "Crash 1": "FD00000001S000U000"})
    tab.check_and_confirm("Save")

    go_to(at_request(request))
    tab.button("Back in quarters…").click()
    tab.dialog.get_by_label("Crash 1").check()
    tab.check_and_confirm("Save")
    tab.button("Call times…").click()
    fill({"Call arrived": "2020-01-01T08:00", "Call answered": "2020-01-01T08:00:05"})
    tab.check_and_confirm("Save")
    tab.button("NERIS report…").click()
    report = json.loads(saved("Download"))
    assert [each["path"] for each in report["missing"] if each["required"]] == ["incident_types"]
    assert report["incident"]["dispatch"]["call_arrival"] == "2020-01-01T13:00:00+00:00"
    tab.button("Cost worksheet…").click()
    with tab.page.expect_popup() as opened:
        tab.check_and_confirm("Make the worksheet")
    expect(opened.value.locator("body")).to_contain_text("Hours of Billing <b>Fire")
    expect(opened.value.locator("body")).to_contain_text(re.compile(r"Total\s*\$30\d\.\d\d"))

    go_to("#/units?key=franklin")
    tab.button("Cost worksheet…").click()
    tab.pick("Agency", "Billing <b>Fire")
    fill({"First day": "2020-01-01", "Last day": "2199-01-01"})
    tab.dialog.get_by_label("CSV").check()
    assert [line["hourly_rate"] for line in records(saved("Make the worksheet"))] == [
        "100.00",
        "MISSING",
    ]
    tab.button("Unit times…").click()
    fill({"First day": "2020-01-01"})
    assert "Crash 1" in saved("Download")
    admin.do("retireResources", resourceIds=[row["resource"]["id"]])
