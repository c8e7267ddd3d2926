"""The courier, stepped by hand on a clock that the test moves."""

from tests.delivery.post import ENGINE
from tests.support.api import current
from tests.support.servers import eventually
from toneout.delivery.courier import Courier
from toneout.settings import Settings


def test_a_page_goes_to_the_agency_and_to_each_person_aboard(post, receivers):
    agency, driver, stranger = (receivers().start() for _ in range(3))
    post.add(agency)
    post.add(driver, personId=post.units[0]["crew"][0]["id"])
    post.add(stranger, personId=post.units[1]["crew"][0]["id"])
    request = post.api.request("franklin", slots=ENGINE)
    assert post.page(request)["state"] == "PENDING"
    post.flush()
    assert [len(each.pages()) for each in (agency, driver, stranger)] == [1, 1, 0]
    assert post.page(request)["state"] == "DELIVERED"
    assert current(post.api.reread(request))["E1"]["status"] == "PAGED"


def test_a_page_with_no_destination_is_raised_to_the_dispatcher(post, receivers):
    post.add(desk := receivers().start(), office="dispatcher")
    request = post.api.request("franklin", slots=ENGINE)
    post.flush()
    assert post.page(request)["state"] == "NO_DESTINATION"
    assert "No destination is set for E1 (Station 1)" in desk.pages("page.notice")[0]["text"]
    assert "FAILED_PAGE" in post.concerns()
    post.api.do("dismissPages", pageIds=[request["pages"][0]["id"]])
    assert "FAILED_PAGE" not in post.concerns()


def test_retries_back_off_keep_their_id_and_raise_the_page_once(post, receivers):
    hook, desk = receivers().start(), receivers().start()
    hook.status = 500
    post.add(hook), post.add(desk, office="dispatcher")
    request = post.api.request("franklin", slots=ENGINE)
    attempts = []
    for second in range(8):
        post.flush(after=bool(second))
        attempts.append(len(hook.received))
    assert attempts == [1, 2, 2, 3, 3, 3, 3, 4]
    assert len({message["webhook-id"] for message in hook.received}) == 1
    page = post.page(request)
    assert (page["state"], page["deliveries"][0]["lastError"]) == ("FAILED", "It answered 500.")
    (notice,) = desk.pages("page.notice")
    assert "E1 (Station 1) has not arrived" in notice["text"]

    hook.status = 200
    post.flush(after=90)
    assert "(Delayed: written Wed 3 Jun 13:00 EDT.)" in hook.pages()[-1]["text"]
    assert post.page(request)["state"] == "DELIVERED"
    assert "FAILED_PAGE" not in post.concerns()


def test_a_destination_that_hangs_delays_no_other(post, receivers):
    stuck, well = receivers().start(), receivers().start()
    stuck.release.clear()
    post.add(stuck), post.add(well, agencyId=post.agency(1))
    first, second = (post.api.request("franklin", slots=ENGINE) for _ in range(2))
    eventually(lambda: post.courier.step() or post.page(second)["state"] == "DELIVERED")
    eventually(stuck.pages)
    assert post.page(first)["deliveries"][0]["lastError"] is None
    assert post.page(first)["state"] == "PENDING"


def test_a_delivery_is_leased_to_one_server_until_that_server_is_presumed_dead(post, receivers):
    post.add(hook := receivers().start())
    request = post.api.request("franklin", slots=ENGINE)
    Courier(post.site.region, lambda: None).step()
    eventually(hook.pages)
    post.flush(after=19)
    assert len(hook.received) == 1
    post.flush(after=2)
    assert len(hook.received) == 2
    assert post.page(request)["state"] == "DELIVERED"


def test_a_page_for_a_cancelled_assignment_is_not_sent_late(post, receivers):
    post.add(hook := receivers())
    request = post.api.request("franklin", slots=ENGINE)
    post.flush()
    post.api.do("cancelRequest", requestId=request["id"])
    hook.start()
    post.flush(after=60)
    assert [message["type"] for message in hook.received] == ["page.stand_down"]
    assert post.page(request)["state"] == "WITHDRAWN"


def test_a_redirect_is_not_followed(post, receivers):
    hook, elsewhere = receivers().start(), receivers().start()
    hook.status, hook.headers = 307, {"location": elsewhere.url}
    post.add(hook)
    request = post.api.request("franklin", slots=ENGINE)
    post.flush()
    assert "redirects are not followed" in post.page(request)["deliveries"][0]["lastError"]
    assert elsewhere.paths == []


def test_a_private_address_is_checked_again_as_each_page_is_sent(post, receivers):
    post.add(hook := receivers().start())
    post.site.region.settings = Settings()
    request = post.api.request("franklin", slots=ENGINE)
    post.flush()
    assert "ALLOW_PRIVATE_WEBHOOKS" in post.page(request)["deliveries"][0]["lastError"]
    assert hook.paths == []


def test_removing_a_destination_raises_the_pages_that_waited_for_it(post, receivers):
    destination = post.add(hook := receivers().start())
    request = post.api.request("franklin", slots=ENGINE)
    post.api.do("removeDestination", destinationId=destination)
    post.flush()
    assert (hook.paths, post.page(request)["state"]) == ([], "NO_DESTINATION")
    assert "FAILED_PAGE" in post.concerns()
    assert post.api("{ destinations { id } }") == {"destinations": []}


def test_a_test_page_goes_to_its_destination_alone(post, receivers):
    tested, other = receivers().start(), receivers().start()
    destination, _ = post.add(tested), post.add(other)
    post.api.do("sendTestPage", destinationId=destination)
    post.flush()
    assert (len(tested.pages("page.notice")), other.received) == (1, [])


def test_a_bad_destination_is_refused_without_repeating_its_secret(post, receivers):
    post.site.region.settings = Settings()
    hook = receivers()
    good = hook.destination("franklin", office="dispatcher") | {"url": "https://example.org/hush"}
    apprise = {"kind": "APPRISE", "secret": None}
    for change, field in [
        ({"url": hook.url}, "input.url"),
        ({"url": f"http://localhost:{hook.port}/hush"}, "input.url"),
        ({"url": f"http://[::ffff:127.0.0.1]:{hook.port}/hush"}, "input.url"),
        ({"url": "ftp://example.org/hush"}, "input.url"),
        ({"url": "https://example.org:hush/"}, "input.url"),
        ({"secret": "whsec_hush"}, "input.secret"),
        ({"secret": None}, "input.secret"),
        ({"office": "mayor"}, "input.office"),
        ({"agencyId": post.agency(0)}, "input"),
        ({"jurisdiction": "rogers", "office": None, "agencyId": post.agency(0)}, "input.agencyId"),
        (apprise | {"url": "nothing://hush"}, "input.url"),
        (apprise | {"url": f"json://127.0.0.1:{hook.port}/hush"}, "input.url"),
    ]:
        error = post.api.refusal("addDestination", input=good | change)
        assert error["field"] == field, change
        assert "hush" not in error["message"] and "is-a-secret" not in error["message"]
    assert post.api("{ destinations { id } }") == {"destinations": []}
