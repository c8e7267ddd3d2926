from playwright.sync_api import expect

from tests.board.test_attention import listening
from tests.support.servers import eventually


def report(admin, text):
    given = {"jurisdiction": "rogers", "text": text}
    return admin.attempt("reportCall", "incident { id }", input=given)


def test_a_call_keeps_sounding_until_one_key_sends_its_offer(open_tab, admin):
    tab = listening(open_tab, admin.token, "#/")
    tab.heading.click()
    text = "CALL: House Fire\nADDR: 12 Oak St\nID: B-1\nUNITS: E2\nINFO: <img src=x> Smoke"
    incident = report(admin, text)["incident"]
    card = tab.part("Needs attention").get_by_role("listitem").filter(has_text="Call waiting")
    for shown in ("Would send", "Already sent: E2", "<img src=x> Smoke", "F2"):
        expect(card).to_contain_text(shown)
    assert tab.page.title().startswith("CALL")
    tab.check_accessibility()
    eventually(lambda: tab.page.evaluate("sounds.chimes") >= 2)
    tab.page.keyboard.press("F2")
    expect(card).to_have_count(0)
    requests = admin.field("incident", "requests { callType }", id=incident["id"])["requests"]
    assert [request["callType"] for request in requests] == [None, None, "House Fire"]


def test_an_admin_reads_a_held_message_maps_its_label_and_tries_it_again(open_tab, admin):
    report(admin, "CALL: ODD\nWHERE: <b>7</b> Ash St\nID: B-2")
    report(admin, "Noise")
    tab = open_tab("#/setup?panel=cad&key=rogers")
    tab.button("Set a meaning…").click()
    tab.choose("It is a", "Label")
    tab.dialog.get_by_label("CAD writes").fill("Where")
    tab.choose("Means", "ADDR")
    tab.check_and_confirm("Save")
    expect(tab.row("Where")).to_contain_text("ADDR")

    tab.visit("#/", None)
    attention = tab.part("Needs attention")
    attention.get_by_role("button", name="Read message").last.click()
    expect(tab.dialog).to_contain_text("WHERE: <b>7</b> Ash St")
    tab.check_and_confirm("Try again")
    expect(attention).to_contain_text("CAD's call type 'ODD' is not known")
    attention.get_by_role("button", name="Send as").click()
    tab.choose("Send it as", "Car Fire")
    tab.confirm("Dispatch")
    attention.get_by_role("button", name="Dismiss message").click()
    tab.confirm("Dismiss")
    expect(attention).not_to_contain_text("CAD message")

    tab.visit("#/setup?panel=sign-ins", None)
    tab.button("Make a token…").click()
    tab.dialog.get_by_label("Name").first.fill("County CAD")
    tab.dialog.get_by_role("radio", name="CAD").check()
    tab.dialog.get_by_role("checkbox", name="Rogers").check()
    tab.confirm("Make the token")
    expect(tab.part("Tokens")).to_contain_text("CAD for ")
