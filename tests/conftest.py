import gc
import os
import shutil
from contextlib import closing

import pytest
from hypothesis import HealthCheck, settings

pytest.register_assert_rewrite("tests.support")

from tests.support.databases import BACKENDS, POSTGRES_URL, empty_database  # noqa: E402
from tests.support.servers import Server  # noqa: E402
from tests.support.sites import Site  # noqa: E402
from toneout.store.database import Database, parse_url  # noqa: E402
from toneout.store.migrate import migrate  # noqa: E402

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def _runs_slow_tests(config):
    return os.environ.get("TONEOUT_TEST_SLOW") == "1" or "slow" in config.option.markexpr


# First, so that `-m slow` sees the marks that are added here.
@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    """Leaves out the slow tests, except in a file that the command line names."""
    for item in items:
        if "open_tab" in item.fixturenames:
            item.add_marker(pytest.mark.slow)
    if _runs_slow_tests(config):
        return
    named = {(config.invocation_params.dir / arg.split("::")[0]).resolve() for arg in config.args}
    kept, left_out = [], []
    for item in items:
        is_left_out = item.get_closest_marker("slow") and item.path.resolve() not in named
        (left_out if is_left_out else kept).append(item)
    items[:] = kept
    config.hook.pytest_deselected(items=left_out)


def pytest_collection_finish():
    # What has been imported stays for good, and each full collection would search all of it.
    gc.collect()
    gc.freeze()


def pytest_terminal_summary(terminalreporter, config):
    """Under xdist, pytest's own summary does not count what was deselected."""
    if not _runs_slow_tests(config):
        terminalreporter.line("Slow tests run only with TONEOUT_TEST_SLOW=1, or by file name.")


def pytest_runtest_setup(item):
    if item.get_closest_marker("postgresql") and not POSTGRES_URL:
        pytest.skip("set TONEOUT_TEST_POSTGRES_URL to run this on PostgreSQL")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI has everything that any test needs, so a skip there would hide a failure."""
    report = yield
    if report.skipped and os.environ.get("TONEOUT_TEST_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"Not allowed to skip: {report.longrepr[-1]}"
    return report


@pytest.fixture(params=BACKENDS)
def backend(request):
    return request.param


@pytest.fixture
def blank_url(backend, tmp_path):
    """A database with no tables."""
    with empty_database(backend, tmp_path) as url:
        yield url


@pytest.fixture(scope="session")
def migrated_file(tmp_path_factory):
    with closing(Database(str(tmp_path_factory.mktemp("migrated") / "toneout.db"))) as database:
        migrate(database)
    return database.path


@pytest.fixture
def database_url(backend, tmp_path, migrated_file):
    """A database with no data. On SQLite it has its tables, since copying beats migrating."""
    with empty_database(backend, tmp_path) as url:
        if backend == "sqlite":
            shutil.copy(migrated_file, parse_url(url).database)
        yield url


@pytest.fixture
def open_site(database_url):
    sites = []

    def opened(**options):
        sites.append(Site(database_url, **options))
        return sites[-1]

    yield opened
    for site in sites:
        site.close()


@pytest.fixture
def site(open_site):
    return open_site()


@pytest.fixture
def api(site):
    """An admin's view of an empty exercise."""
    return site.admin


@pytest.fixture
def serve(database_url, tmp_path):
    """Starts `toneout serve` on the test's database, with flags and settings."""
    servers = []

    def started(*flags, **settings):
        servers.append(Server(database_url, tmp_path, *flags, **settings))
        return servers[-1].start()

    yield started
    for server in servers:
        server.close()
