"""The background threads of a server: timers, the outbox, watching for commits, and maps."""

from toneout.context.actor import SYSTEM
from toneout.delivery.courier import Courier
from toneout.delivery.loop import Loop
from toneout.logs import logger
from toneout.planning.locations.warm_maps import MapWarmer
from toneout.runtime.region import Region
from toneout.store.version import watch


class Worker:
    """Every server process runs one. The write lock keeps them from doing anything twice."""

    def __init__(self, region: Region) -> None:
        self._region = region
        self._outbox = Loop("outbox", lambda: self._courier.step(), 0.5)
        self._courier: Courier = Courier(region, self._outbox.wake)
        self._watcher = Loop("changes", self._watch, 0.5)
        self.loops = [Loop("timers", region.fire_due_timers, 0.25), self._outbox, self._watcher]
        warmer = MapWarmer(region.database, lambda: region.read(SYSTEM))
        self.loops.append(Loop("maps", warmer.step, 0.25))

    def start(self) -> None:
        self._region.on_page.append(self._outbox.wake)
        for loop in self.loops:
            loop.start()

    def stop(self) -> None:
        self._region.on_page.remove(self._outbox.wake)
        for loop in self.loops:
            loop.stopping.set()
        for loop in self.loops:
            loop.stop()
        try:
            self._courier.finish()
        except Exception:
            logger.exception("The last deliveries could not be recorded, and will be sent again")

    def _watch(self) -> None:
        loop = self._watcher
        watch(self._region.database, self._region.announce_commit, loop.stopping, loop.heartbeat)
