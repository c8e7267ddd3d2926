"""`toneout serve`."""

import json
import os
import signal
import socket
import sys
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer
import uvicorn
from uvicorn.supervisors import Multiprocess

from toneout import logs
from toneout.cli.accounts import file_problems
from toneout.cli.common import DatabaseOption, err, opened, out, settings_for
from toneout.context.actor import COMMAND_LINE
from toneout.delivery.stand_in import add_stand_in_pager
from toneout.mailboxes.config import read_mailboxes
from toneout.operations.accounts.links import link_to, make_first_link
from toneout.operations.admin.exercise_clock import mark_exercise
from toneout.operations.admin.tokens import create_token
from toneout.runtime.region import Region
from toneout.settings import SettingError
from toneout.store.states import Role
from toneout.store.tables import ResourceRow

app = typer.Typer()

_FIRST_QUERY = "{ teams { nodes { callSign roster { status resource { callSign } } } } }"
_MAX_MESSAGE_BYTES = 1 << 20


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes a free one.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="Server processes.")] = 1,
    demo: Annotated[
        bool,
        typer.Option("--demo", help="An exercise with made-up rosters, in a database of its own."),
    ] = False,
    exercise: Annotated[
        bool, typer.Option("--exercise", help="Mark a database with no resources yet as a drill.")
    ] = False,
    database: DatabaseOption = None,
) -> None:
    """Serve the API at /graphql and the board at /, and run the timers and the outbox."""
    logs.configure()
    with ExitStack() as stack:
        listener = stack.enter_context(_listen(host, port))
        reachable = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        shown = f"[{reachable}]" if ":" in reachable else reachable
        address = f"http://{shown}:{listener.getsockname()[1]}"
        if demo:
            # Real calls must not be read into a demo.
            os.environ.pop("TONEOUT_MAILBOXES_FILE", None)
        if demo and database is None:
            # Ignore TONEOUT_DATABASE_URL, so that made-up units never enter a real database.
            folder = stack.enter_context(TemporaryDirectory(prefix="toneout-demo-"))
            database = str(Path(folder) / "demo.db")
        with opened(database, announce=False) as region:
            # A fault in the file stops the start here, with its cause, and not in a worker.
            read_mailboxes(region.settings.mailboxes_file, region.plans)
            if demo or exercise:
                region.write(COMMAND_LINE, mark_exercise)
            token = _seed_demo(region) if demo else None
            _announce(region, address, token)
            for problem in file_problems(region):
                err.print(problem)
        # Worker processes read their settings from the environment, so pass these on there.
        os.environ["TONEOUT_DATABASE_URL"] = settings_for(database).database_url
        os.environ["TONEOUT_PUBLIC_URL"] = region.settings.public_url or address
        _run(listener, workers)


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else error
        raise SettingError(f"Cannot listen on {host}:{port}: {cause}. Try --port.") from error
    listener.set_inheritable(True)
    return listener


def _seed_demo(region: Region) -> str:
    from toneout.drills.scenarios import import_sample_map, play_sample

    with region.read(COMMAND_LINE) as ctx:
        filled = {row.jurisdiction for row in ctx.rows(ResourceRow)}
    for plan in ctx.plans.values():
        if plan.key not in filled:
            region.write(COMMAND_LINE, partial(add_stand_in_pager, key=plan.key))
            play_sample(region, plan)
            import_sample_map(region, plan)
    return region.write(COMMAND_LINE, lambda uow: create_token(uow, Role.ADMIN, name="Demo"))


def _announce(region: Region, address: str, token: str | None) -> None:
    # Made here and not in a worker, so that there is one link however many workers start.
    first_link = region.write(COMMAND_LINE, make_first_link)
    with region.read(COMMAND_LINE) as ctx:
        running = ", ".join(ctx.plans)
    out.print(f"Toneout runs {running or 'no jurisdiction'} on {region.database}")
    out.print(f"API:    {address}/graphql")
    if token is None:
        out.print(f"Board:  {address}/")
        if region.settings.public_url is None:
            err.print(f"Links in pages begin {address}. Set TONEOUT_PUBLIC_URL for crews' phones.")
        if first_link:
            out.print("There is no administrator yet. This link works once, within 24 hours:")
            out.print(f"Set up: {link_to(region.settings.public_url or address, first_link)}")
        return
    out.print(f"Board:  {address}/#token={token}")
    out.print(f"Token:  {token}")
    out.print("This is an exercise, and its rosters and maps are made up. Try:\n")
    out.print(
        f"curl -s {address}/graphql -H 'Authorization: Bearer {token}' "
        f"-H 'Content-Type: application/json' -d '{json.dumps({'query': _FIRST_QUERY})}'\n"
    )


def _run(listener: socket.socket, workers: int) -> None:
    config = uvicorn.Config(
        "toneout.api.app:app_from_environment",
        factory=True,
        workers=workers,
        lifespan="on",
        log_config=None,
        # An access log would record the links in pages, which are credentials.
        access_log=False,
        server_header=False,
        ws_max_size=_MAX_MESSAGE_BYTES,
        ws_per_message_deflate=False,
        timeout_graceful_shutdown=10,
        # uvicorn kills a worker that misses this check, and a busy worker can be slow to answer.
        timeout_worker_healthcheck=60,
    )
    if workers > 1:
        Multiprocess(config, sockets=[listener]).run()
        return
    # uvicorn raises SIGTERM again once it has stopped, which would skip the demo's clean-up.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    server = uvicorn.Server(config)
    with suppress(KeyboardInterrupt):
        server.run(sockets=[listener])
    if not server.started:
        raise typer.Exit(1)
