"""Finds the agencies, units and stations that a plan names and the roster does not have."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from rapidfuzz.distance import OSA

from toneout.dispatch.cards import next_due
from toneout.errors import nearest
from toneout.plan import Slot, Source, Unit, name_key, sign_key
from toneout.plan.loaded import Plan
from toneout.plan.rules.card_index import describe_row
from toneout.planning.locations.stations import Station, stations_called
from toneout.planning.named_by_plan import NamingRule, rules_naming
from toneout.planning.setup.gap import SetupGap
from toneout.text import join_names


def unknown_names(plan: Plan, units: Sequence[Unit], agencies: Iterable[str]) -> Iterator[SetupGap]:
    """A rule may list several spellings of one name, of which the roster needs only one."""
    rules = [rule for rule in rules_naming(plan) if rule.source]
    spellings = set(map(name_key, plan.vocabulary.agencies))
    yield from _unknown(
        "agency",
        list(agencies),
        name_key,
        [(rule, rule.agencies) for rule in rules],
        lambda one, other: {name_key(one), name_key(other)} <= spellings,
    )
    yield from _unknown(
        "unit",
        [unit.call_sign for unit in units],
        sign_key,
        [(rule, rule.call_signs) for rule in rules],
        lambda one, other: _shortened(one) == _shortened(other),
    )
    yield from _unknown_in_due_orders(rules, units)


def _unknown_in_due_orders(
    rules: Iterable[NamingRule], units: Sequence[Unit]
) -> Iterator[SetupGap]:
    """The next due would go, so a misspelled name would otherwise pass for a busy unit."""
    naming: dict[tuple[str, tuple[str, ...]], list[NamingRule]] = defaultdict(list)
    for rule in rules:
        for name in rule.due:
            naming[name, rule.kinds].append(rule)
    known = list(
        dict.fromkeys(name for unit in units for name in (unit.call_sign, unit.agency.name))
    )
    for (name, kinds), found in naming.items():
        slot, source = Slot(name, kinds, due=(name,)), found[0].source
        where = join_names(dict.fromkeys(rule.what for rule in found), 5)
        if next_due.unknown_names(slot, units):
            message = (
                f"No {' or '.join(kinds) or 'unit'} answers to {name!r}, which is named in {where}."
            )
            yield SetupGap("UNKNOWN_NAME", f"{message} {_mend(name, known)}", source=source)
        for doubt in next_due.doubtful_names(slot, units):
            message = f"{doubt} Put the agency's name before it in {where}."
            yield SetupGap("AMBIGUOUS_NAME", message, True, source)


def unknown_stations(plan: Plan, stations: list[Station]) -> Iterator[SetupGap]:
    """Cover for a station that is not there goes nowhere."""
    naming: dict[str, list[tuple[str, Source]]] = defaultdict(list)
    for rule in plan.cover_rules:
        for name in filter(None, (*rule.stations, *(cover.station for cover in rule.cover))):
            naming[name].append((rule.name, rule.source))
    for row in plan.run_cards:
        for name in filter(None, (cover.station for cover in row.cover)):
            naming[name].append(
                (row.row or describe_row(row, plan.jurisdiction.alarms), row.source)
            )
    for name, found in naming.items():
        if not stations_called(stations, name):
            where = join_names(dict.fromkeys(what for what, _ in found), 5)
            message = f"The roster has no station {name!r}, which is to be covered in {where}."
            mend = _mend(name, list(map(str, stations)))
            yield SetupGap("UNKNOWN_STATION", f"{message} {mend}", True, found[0][1])


def _mend(name: str, known: list[str]) -> str:
    near = nearest(name, [each for each in known if _may_mean(name_key(name), name_key(each))])
    return f"Did you mean {near!r}?" if near else "Add it, or correct the plan."


def _may_mean(typed: str, name: str) -> bool:
    """A slip of the finger or a longer form. `South Fire` is no slip for `North Fire`."""
    is_close = (
        OSA.distance(typed, name) <= max(1, len(typed) // 8) or typed in name or name in typed
    )
    return is_close and typed != name and _digits(typed) == _digits(name)


def _shortened(call_sign: str) -> str:
    """`e2` for both `Engine 2` and `E2`.

    It is loose because it only compares the spellings that one rule lists, whose kinds are unknown.
    """
    return call_sign[:1].casefold() + _digits(call_sign)


def _digits(name: str) -> str:
    return "".join(filter(str.isdecimal, name))


def _unknown(
    what: str,
    known: list[str],
    key: Callable[[str], str],
    named: Iterable[tuple[NamingRule, tuple[str, ...]]],
    is_same: Callable[[str, str], bool],
) -> Iterator[SetupGap]:
    """Each name is reported once, with every rule that has it."""
    keys = set(map(key, known))
    naming: dict[str, list[tuple[str, NamingRule]]] = defaultdict(list)
    for rule, names in named:
        present = [name for name in names if key(name) in keys]
        for name in names:
            if not any(name == other or is_same(name, other) for other in present):
                naming[key(name)].append((name, rule))
    for found in naming.values():
        (name, first), where = found[0], dict.fromkeys(rule.what for _, rule in found)
        message = f"The roster has no {what} {name!r}, which is named in {join_names(where, 5)}."
        mend = _mend(name, known)
        yield SetupGap(f"UNKNOWN_{what.upper()}", f"{message} {mend}", source=first.source)
