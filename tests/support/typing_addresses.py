"""Types an address in the many ways that dispatchers do, by a seeded draw."""

_SPELLINGS = [
    ("N", "North", "N.", "No."), ("S", "South", "S.", "So"), ("E", "East", "E."),
    ("W", "West", "W."), ("St", "Street", "St.", "Str"), ("Rd", "Road", "Rd."),
    ("Dr", "Drive", "Dr."), ("Ln", "Lane"), ("Pl", "Place"), ("Ave", "Avenue", "Av"),
    ("Blvd", "Boulevard"), ("Pkwy", "Parkway", "Pky"), ("Cir", "Circle"), ("Mt.", "Mount", "Mt"),
    ("1st", "First", "1"), ("2nd", "Second", "2"), ("5th", "Fifth", "5", "5 th"),
    ("6th", "Sixth", "6"), ("13th", "Thirteenth", "13"), ("22nd", "Twenty-Second", "22"),
    ("52nd", "Fifty Second", "52", "52 nd"), ("JB", "J.B.", "J B"),
]  # fmt: skip
_WAYS = {word.lower(): group for group in _SPELLINGS for word in group[:2]}
SUITES = ("Suite 200", "Apt 4B", "#12", "rm 114", "Bldg C", "2nd floor", "3rd Fl", "Unit E")
REMARKS = (
    "gym", "rear entrance", "north side", "smoke in the lobby", "caller is from Lowell",
    "use the Oak St door", "waterflow alarm", "elderly male has fallen", "cross of Garfield Ave",
)  # fmt: skip


def respell(draw, words):
    return " ".join(draw.choice(_WAYS.get(word.lower(), [word])) for word in words.split())


def dress(draw, line, town, postcode, name="", with_town=False):
    """Adds what should never lose a match, with commas or without, in any case."""
    named = [town, f"{town} AR", f"{town}, Arkansas", f"{town}, AR {postcode}"]
    locality = draw.choice(
        named if with_town else [*named, "", "", postcode, f"AR {postcode}-1234"]
    )
    middle = [draw.choice(each) for each in (SUITES, REMARKS) if draw.random() < 0.4]
    parts = [line, *middle, locality]
    if name and draw.random() < 0.3:
        parts.insert(draw.choice((0, 1)), name)
    typed = draw.choice((", ", ", ", " ", " - ")).join(filter(None, parts))
    if draw.random() < 0.2:
        typed += f" ({draw.choice(REMARKS)})"
    return draw.choice((str, str.upper, str.lower, lambda t: f" {t.replace(' ', '  ')} "))(typed)
