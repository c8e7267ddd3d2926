"""Kinds of apparatus, and the words and prefixes that are asked about once."""

import pytest

from tests.support.api import current
from tests.support.files import exported, load, refusal, roster, send
from toneout.imports import samples

QUESTIONS = "preview { questions { topic text required suggestion rows examples { line text } } }"


def kinds(api):
    return {sign: unit["kinds"] for sign, unit in roster(api, "callSign kinds").items()}


def sent(api, kind):
    return list(current(api.request("franklin", slots=[{"kinds": [kind], "count": 1}])))


def meanings(api):
    found = api.field("jurisdiction", "meanings { text kinds }", key="franklin")["meanings"]
    return {each["text"]: each["kinds"] for each in found}


def test_common_and_unknown_apparatus_load_and_go_only_when_asked_for(api):
    rows = "1,Hazmat\n2,Quint\n3,Medic\n4,Deputy Chief\n5,Tiller\n6,Air/Light\n7,Drone\n8,Utility"
    report = load(api, f"Unit,Type\n{rows}", agency="Elm")
    assert kinds(api) == {
        "1": ["hazmat"],
        "2": ["quint", "engine", "ladder"],
        "3": ["ambulance", "als"],
        "4": ["command"],
        "5": ["ladder"],
        "6": ["air"],
        "7": ["drone"],
        "8": ["utility"],
    }
    assert any(note.startswith("New kinds: drone (7).") for note in report["notes"])
    assert "drone" in api.field("jurisdiction", "kinds", key="franklin")["kinds"]
    assert list(roster(api, kinds=["Drone"])) == ["7"]
    asked = ("engine", "hazmat", "medic", "chief", "Drone")
    assert [sent(api, kind) for kind in asked] == [["2"], ["1"], ["3"], ["4"], ["7"]]
    need = {"jurisdiction": "rogers", "slots": [{"kinds": ["drone"], "count": 1}]}
    assert "no kind 'drone'" in api.refusal("requestResources", input={"need": need})["message"]


@pytest.mark.parametrize(
    ("word", "meant"),
    [
        ("Engien", "engine"),
        ("Tankr", "tender"),
        ("Ladders", "ladder"),
        ("Pump", "engine"),
        ("Mini Pumper", "engine"),
        ("Minipumper", "engine"),
        ("Brsuh Patrol", "brush"),
        ("7", None),
        ("XR", None),
    ],
)
def test_a_word_that_may_be_a_known_kind_is_asked_about(shared, word, meant):
    payload = send(shared, f"Unit,Kind\n9,{word}", agency="Elm", select=QUESTIONS)
    [question] = payload["preview"]["questions"]
    assert (question["text"], question["required"], question["suggestion"]) == (word, True, meant)
    assert f"{word!r} is not a kind" in payload["errors"][0]["message"]


def test_prefixes_are_asked_in_one_message_and_the_answers_are_remembered(api):
    content = "Unit\nE7\nL7\nBC2\nM7\nM8\nAIR3\nPIO1"
    payload = send(api, content, agency="Elm", select=QUESTIONS)
    [error] = payload["errors"]
    assert "M (M7, line 5), AIR (AIR3, line 7), PIO (PIO1, line 8)?" in error["message"]
    assert [(q["text"], q["rows"]) for q in payload["preview"]["questions"]] == [
        ("M", 2),
        ("AIR", 1),
        ("PIO", 1),
    ]
    answers = {"M": "medic", "AIR": "new:helicopter", "PIO": "ignore"}
    load(api, content, agency="Elm", prefixes=answers, dryRun=True)
    assert meanings(api) == {}
    report = load(api, content, agency="Elm", prefixes=answers)
    assert "Skipped line 8 (PIO1). Its prefix is answered with ignore." in report["notes"]
    assert meanings(api) == {"AIR": ["helicopter"], "M": ["ambulance", "als"], "PIO": []}

    logged = api.events()
    assert load(api, content, agency="Elm", prefixes=answers)["unchanged"] == 6
    assert (load(api, content, agency="Elm")["unchanged"], api.events()) == (6, logged)
    assert "prefix" in refusal(api, "Unit\nAIR3", jurisdiction="rogers", agency="Elm")

    boat = [{"text": "m", "means": "boat"}]
    api.do("setMeanings", jurisdiction="franklin", prefixes=boat, forgetPrefixes=["air"])
    load(api, "Unit\nM7\nM9", agency="Elm")
    assert (kinds(api)["M7"], kinds(api)["M9"]) == (["ambulance", "als"], ["boat"])
    assert "AIR (AIR4, line 2)" in refusal(api, "Unit\nAIR4", agency="Elm")


def test_a_remembered_word_serves_dispatchers_and_does_not_reread_an_export(site, api):
    load(api, "Unit,Type\nR1,Heavy Rescue", agency="Elm")
    words = {"Rescue": "ambulance", "Wagon": "engine"}
    load(api, "Unit,Type\nR2,Rescue\nW1,Wagon", agency="Elm", words=words)
    assert load(api, exported(site, "resources", "franklin"))["unchanged"] == 3
    assert [sent(api, word) for word in ("wagon", "rescue")] == [["W1"], ["R1"]]


def test_an_agency_does_not_answer_for_the_others(site, api):
    load(api, "Unit\nE1", agency="Elm")
    report = load(
        site.api("agency", ["franklin"], ["Elm"]), "Unit\nM1", agency="Elm", prefixes={"M": "boat"}
    )
    assert (report["added"], meanings(api)) == (1, {})


@pytest.mark.parametrize("key", ["franklin", "rogers", "rogue_valley", "scotts_valley", "sonoma"])
def test_the_samples_load_whole_under_every_plan(shared, key):
    sorts = ("Stations", "People", "Resources", "BoxCards", "Rates")
    for name, what in zip(samples.NAMES, sorts, strict=True):
        content = (samples.FOLDER / name).read_bytes()
        assert b"made up" in content.splitlines()[0]
        assert load(shared, content, what, key)["added"] == len(content.splitlines()) - 2
