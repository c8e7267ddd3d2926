"""`toneout token` and `toneout serve`, as an administrator types them."""

import socket

import pytest

from tests.support.rosters import unit
from tests.support.servers import run_toneout


@pytest.mark.slow
def test_a_token_is_printed_alone_stored_hashed_and_kept_to_its_scope(serve, database_url):
    create = "token create --role dispatcher --jurisdiction scotts_valley --office duty_chief"
    made = run_toneout(*create.split(), "--name", "[red]Desk", database_url=database_url)
    token, *rest = made.stdout.splitlines()
    assert (made.returncode, rest) == (0, [])

    api = serve(jurisdictions="scotts_valley,rogers").api_with(token)
    assert api("{ viewer { role offices } jurisdictions { key } lenders { key } }") == {
        "viewer": {"role": "DISPATCHER", "offices": ["duty_chief"]},
        "jurisdictions": [{"key": "scotts_valley"}],
        "lenders": [{"key": "scotts_valley"}, {"key": "rogers"}],
    }
    listed = run_toneout("token", "list", "--database", database_url).stdout
    assert "[red]Desk" in listed and token not in listed


@pytest.mark.slow
def test_mistakes_get_one_line_that_names_the_cause(tmp_path):
    (tmp_path / "notes.txt").write_text("This is not a database. " * 100)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for command, settings, words in [
            ("token create --role viewer --office duty_chef", {}, "Did you mean 'duty_chief'?"),
            ("token create --role agency", {}, "needs its agency"),
            ("token list --database notes.txt", {}, "not a database"),
            ("token list --database mysql://db/x", {}, "not on mysql"),
            ("serve --port 0", {"jurisdictions": "marin"}, "marin: it is not installed"),
            ("serve --port 0", {"requests_per_minute": "lots"}, "TONEOUT_REQUESTS_PER_MINUTE"),
            (f"serve --port {taken.getsockname()[1]}", {}, "Try --port"),
        ]:
            done = run_toneout(*command.split(), cwd=tmp_path, **settings)
            assert (done.returncode, done.stdout) == (1, ""), command
            assert words in done.stderr and "Traceback" not in done.stderr, done.stderr


@pytest.mark.slow
def test_a_database_with_real_units_cannot_become_an_exercise(open_site, database_url):
    api = open_site(exercise=False).admin
    api.upsert("franklin", [unit("E1", "engine")])
    done = run_toneout("serve", "--demo", "--port", 0, "--database", database_url)
    assert done.returncode == 1 and "holds real resources" in done.stderr
    assert api("{ exercise resources { totalCount } }") == {
        "exercise": False,
        "resources": {"totalCount": 1},
    }


@pytest.mark.slow
def test_a_command_says_when_it_has_made_a_new_database(tmp_path):
    first, second = (run_toneout("token", "list", cwd=tmp_path).stderr for _ in range(2))
    assert (first, second) == (f"Created a new database at {tmp_path / 'toneout.db'}.\n", "")
