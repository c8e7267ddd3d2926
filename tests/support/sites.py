"""A region in this process, on a real database, with a clock that only the test moves."""

from datetime import UTC, datetime
from functools import cache

from tests.support.api import LocalApi
from toneout.context.actor import COMMAND_LINE, actor_for
from toneout.drills.client import Client
from toneout.drills.scenarios import play_sample
from toneout.operations.admin.exercise_clock import mark_exercise
from toneout.operations.admin.tokens import create_token
from toneout.plan.registry import load_plans
from toneout.runtime.region import Region
from toneout.store.database import Database
from toneout.store.states import Role

FIVE = ("franklin", "rogers", "rogue_valley", "scotts_valley", "sonoma")
#: A Wednesday, in school hours in every plan's zone.
START = datetime.fromisoformat("2026-06-03T10:00:00-07:00")


@cache
def five_plans():
    return load_plans(FIVE)


def make_token(region, role, jurisdictions=(), agencies=(), offices=(), name=None):
    return region.write(
        COMMAND_LINE,
        lambda work: create_token(work, Role(role), jurisdictions, agencies, offices, name),
    )


class Site:
    def __init__(self, url, plans=None, start=START, exercise=True):
        self.url, self.time = url, start.astimezone(UTC)
        self.region = Region(Database(url), plans or five_plans(), lambda: self.time)
        self.region.start()
        if exercise:
            self.region.write(COMMAND_LINE, mark_exercise)
        self.admin = LocalApi(Client(self.region))

    def api(self, role, jurisdictions=(), agencies=(), offices=(), name=None):
        token = make_token(self.region, role, jurisdictions, agencies, offices, name)
        with self.region.database.snapshot() as connection:
            return LocalApi(Client(self.region, actor_for(connection, token)))

    def load_samples(self, *keys):
        for key in keys or self.region.plans:
            play_sample(self.region, self.region.plans[key])

    def close(self):
        self.region.database.close()
