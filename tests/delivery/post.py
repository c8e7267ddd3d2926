"""Two Franklin engines, and a courier that the test steps by hand."""

from datetime import timedelta

from tests.support.rosters import person, unit
from tests.support.servers import eventually
from toneout.delivery.courier import Courier
from toneout.settings import Settings

ENGINE = [{"kinds": ["engine"], "count": 1}]


class Post:
    def __init__(self, site):
        self.site, self.api = site, site.admin
        site.region.settings = Settings(allow_private_webhooks=True)
        self.courier = Courier(site.region, lambda: None)
        crews = [
            unit(f"E{n}", "engine", agency=f"Station {n}", crew=[person(f"Sample Driver {n}")])
            for n in (1, 2)
        ]
        selection = "resources { agency { id } crew { id } }"
        self.units = self.api.do(
            "upsertResources", selection, jurisdiction="franklin", resources=crews
        )["resources"]

    def add(self, receiver, **recipient):
        given = receiver.destination("franklin", **recipient or {"agencyId": self.agency(0)})
        return self.api.do("addDestination", "destination { id }", input=given)["destination"]["id"]

    def agency(self, index):
        return self.units[index]["agency"]["id"]

    def flush(self, after=0):
        """Makes every attempt that is due this many seconds on."""
        self.site.time += timedelta(seconds=after)
        eventually(lambda: self.courier.step() or not self.courier._attempts)

    def page(self, request):
        deliveries = "deliveries { target state attempts lastError nextAttemptAt }"
        selection = f"pages {{ purpose state {deliveries} }}"
        pages = self.api.field("request", selection, id=request["id"])["pages"]
        return next(page for page in pages if page["purpose"] == "CALL_OUT")

    def concerns(self):
        return [item["concern"] for item in self.api("{ attention { concern } }")["attention"]]
