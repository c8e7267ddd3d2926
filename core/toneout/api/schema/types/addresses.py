"""Places on a jurisdiction's map."""

from toneout.api.schema.declarations import described, graphql_type


@graphql_type
class MapPlace:
    """An address, an intersection or a named place."""

    label: str = described("As the map has it. Send it as an address to choose this place.")
    latitude: float = described("Degrees north.")
    longitude: float = described("Degrees east.")
    box: str | None = described("The box that the map puts it in.")
    district: str | None = described("The agency in whose district the map puts it.")


@graphql_type
class AddressLookup:
    """What the map makes of an address as it was typed."""

    match: MapPlace | None = described("Null unless there is no doubt.")
    suggestions: list[MapPlace] = described("What it may mean. None of them is ever taken.")
    assumed: str | None = described("What was left out and has been filled in, in words.")
