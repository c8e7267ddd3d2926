"""Importing spreadsheets. These take the region, so that they can read before they lock."""

from base64 import b64decode

from toneout.context.actor import Actor
from toneout.context.idempotency import IdempotencyKey, idempotent
from toneout.context.permissions import dispatcher, requires, roster_keeper
from toneout.errors import Code, refuse
from toneout.imports.report import Report
from toneout.imports.run import Importer
from toneout.inputs.imports import BoxCardImportInput, ImportInput, ResourceImportInput
from toneout.runtime.region import Region


@idempotent()
@requires(roster_keeper, of="input.jurisdiction")
def import_resources(
    region: Region, actor: Actor, idempotency_key: IdempotencyKey | None, input: ResourceImportInput
) -> Report:
    """Adds and changes resources from a spreadsheet. All or nothing unless `skipInvalid`. Units
    that are out on an assignment are left alone."""
    return Importer(region, actor, input, key=idempotency_key).run(
        Importer.resources, _content(input)
    )


@idempotent()
@requires(roster_keeper, of="input.jurisdiction")
def import_people(
    region: Region, actor: Actor, idempotency_key: IdempotencyKey | None, input: ImportInput
) -> Report:
    """Adds and changes people from a spreadsheet. All or nothing unless `skipInvalid`. People
    who are out on an assignment are left alone."""
    return Importer(region, actor, input, key=idempotency_key).run(Importer.people, _content(input))


@idempotent()
@requires(roster_keeper, of="input.jurisdiction")
def import_stations(
    region: Region, actor: Actor, idempotency_key: IdempotencyKey | None, input: ImportInput
) -> Report:
    """Adds stations and changes their positions from a spreadsheet. All or nothing unless
    `skipInvalid`. A row gives latitude and longitude, or an address that is on the map."""
    return Importer(region, actor, input, key=idempotency_key).run(
        Importer.stations, _content(input)
    )


@idempotent()
@requires(dispatcher, of="input.jurisdiction")
def import_box_cards(
    region: Region, actor: Actor, idempotency_key: IdempotencyKey | None, input: BoxCardImportInput
) -> Report:
    """Sets the cards of the boxes in a spreadsheet, and leaves other boxes alone. All or nothing
    unless `skipInvalid`, which leaves out the whole card of a box that has an invalid row."""
    importer = Importer(region, actor, input, key=idempotency_key)
    return importer.run(Importer.box_cards, _content(input))


@idempotent()
@requires(roster_keeper, of="input.jurisdiction")
def import_rates(
    region: Region, actor: Actor, idempotency_key: IdempotencyKey | None, input: ImportInput
) -> Report:
    """Adds and corrects hourly rates from a spreadsheet, as `setRates` does. All or nothing unless
    `skipInvalid`. The agencies, units and people must be on the roster already."""
    return Importer(region, actor, input, key=idempotency_key).run(Importer.rates, _content(input))


def _content(input: ImportInput) -> bytes | str:
    if (input.text is None) == (input.base64 is None):
        raise refuse(Code.INVALID, "Give the file as one of text and base64.", "text")
    if input.base64 is None:
        return str(input.text)
    try:
        return b64decode("".join(input.base64.split()), validate=True)
    except ValueError as error:
        raise refuse(Code.INVALID, "base64 is not valid Base64.", "base64") from error
