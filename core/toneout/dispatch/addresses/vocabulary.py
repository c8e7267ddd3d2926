"""The words that addresses are made of. Each set holds them as `words.read` spells them."""


def _set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _spellings(text: str) -> dict[str, str]:
    """`road/rd` maps both words to the first."""
    return {word: group.split("/")[0] for group in text.split() for word in group.split("/")}


_DIRECTIONS = _spellings("""
    north/n/no south/s/so east/e west/w northeast/ne northwest/nw southeast/se southwest/sw
""")
_STREET_TYPES = _spellings("""
    street/st/str/streets/sts/saint road/rd/roads drive/dr/drv/doctor lane/ln
    avenue/ave/av/avenues boulevard/blvd/boul/blv parkway/pkwy/pky/pkway place/pl circle/cir/circ
    court/ct/crt highway/hwy/hiway terrace/ter/terr trail/trl square/sq way/wy alley/aly loop/lp
    pike turnpike/tpke expressway/expy freeway/fwy bypass/byp cove/cv path crescent/cres
""")
SPELLINGS = _DIRECTIONS | _STREET_TYPES
SPELLINGS |= _spellings("""
    mount/mt fort/ft mountain/mtn heights/hts point/pt/pointe creek/crk ridge/rdg springs/spgs
    center/ctr/centre crossing/xing plaza/plz extension/ext/extended route/rt/rte junior/jr
    elementary/elem school/sch hospital/hosp apartment/apt suite/ste room/rm building/bldg
    floor/fl/flr block/blk interstate/i and/&/+ at/@
    1/one 2/two 3/three 4/four 5/five 6/six 7/seven 8/eight 9/nine 10/ten
""")
DIRECTIONS = frozenset(_DIRECTIONS.values())
STREET_TYPES = frozenset(_STREET_TYPES.values())
#: A street's name seldom goes on after one of these, as it may after `Place` or `Trail`.
FINAL_TYPES = _set("street road drive lane avenue boulevard parkway")
#: After a street's name, one of these makes it another street: `Oak Hill` is not `Oak`.
STREET_WORDS = STREET_TYPES | _set("""
    acres bay beach bend bluff branch bridge brook canyon center chase commons creek crest crossing
    dale estates extension falls farm field fields forest fork garden gardens glen green grove
    harbor haven heights hill hills hollow island knoll lake landing lawn leaf manor meadow meadows
    mill mountain park pass plaza point pond ranch ridge river row run shore spring springs spur
    trace tree valley view village vista walk wood woods
""")
#: A number after one of these is the name of a road.
ROUTES = _set("highway route interstate us sr cr fm exit mile marker mm")
#: `County Road 9` is one name, but the number in `Oak Road 9` is a suite.
ROAD_OWNERS = _set("county co state farm township twp ranch forest private")
#: A number after one of these is a part of a building.
SUITES = _set("# apartment suite room unit floor")
NUMBERED = SUITES | _set("building lot space trailer box dock door gate bay level")
#: After a direction, one of these makes it a remark: `north side`.
SIDES = _set("""
    side end entrance entry door doors wing lot parking building tower of bound gate corner hall
    hallway stairwell stairs campus dock lobby gym
""")
CROSSING = _set("and at / x")
#: What follows one of these is a landmark for some other place.
LANDMARKS = _set("near behind opposite across from next to beside past toward towards between by")
#: Words for a kind of building, which say little about which one is meant.
BUILDINGS = _set("""
    academy apartments bank building center church clinic college community company corp elementary
    health high home hospital hotel house inc inn library mall medical middle motel nursing office
    plant rehab rehabilitation restaurant retirement school shop spa station store suites tower
    warehouse
""")
#: Words that dispatchers add to an address, and that are seldom part of a street's or town's name.
REMARKS = NUMBERED | SIDES | CROSSING | LANDMARKS | BUILDINGS
REMARKS |= _set("""
    a accident activated activation alarm alarms an area attic auditorium back barn basement
    bathroom bedroom boiler business cafeteria call caller car carport chimney classroom co code
    commercial county crash cross deck detector dining dog downstairs driveway dumpster elevator
    enter female fire flames flow for front garage gas general ground gymnasium has in inside
    intersection is keyholder kitchen knox laundry leak left lower main male man meet mva mvc not
    occupied odor off on outside panel patient patio per person playground pool porch possible pull
    rear report reported reports residence residential restroom right roof rp see shed showing
    smell smoke sounding sprinkler stadium structure the top unknown upper upstairs us usa use
    vacant vehicle waterflow with woman yard zone
""")
#: After `in`, these are parts of a place or a patient's state, and not a town.
NOT_TOWNS = _set("""
    arrest bath bathtub bed breakroom breezeway brush bushes cab cardiac ceiling cellar closet
    conference cooler courtyard crawl crawlspace culvert custody den distress ditch dryer duct ed
    electrical engine er field fireplace foyer freezer full furnace grass icu kennel lab labor
    living locker loft lounge machine master mechanical microwave oven pain pantry park progress
    respiratory river roadway seizure server shock shower storage stove street traffic trash tree
    trees truck tub utility vent wall walls water woods workshop
""")
#: How the names of towns often end, and those of businesses seldom do.
TOWN_ENDINGS = ("ville", "burg", "burgh", "boro", "town", "city", "springs", "township", "falls")

#: Each state's code, its name, and the first three digits of its ZIP codes.
_STATES = """
    AL Alabama 350-369; AK Alaska 995-999; AZ Arizona 850-865; AR Arkansas 716-729;
    CA California 900-961; CO Colorado 800-816; CT Connecticut 060-069; DE Delaware 197-199;
    DC District of Columbia 200-205; FL Florida 320-349; GA Georgia 300-319 398-399;
    HI Hawaii 967-968; ID Idaho 832-838; IL Illinois 600-629; IN Indiana 460-479; IA Iowa 500-528;
    KS Kansas 660-679; KY Kentucky 400-427; LA Louisiana 700-714; ME Maine 039-049;
    MD Maryland 206-219; MA Massachusetts 010-027; MI Michigan 480-499; MN Minnesota 550-567;
    MS Mississippi 386-397; MO Missouri 630-658; MT Montana 590-599; NE Nebraska 680-693;
    NV Nevada 889-898; NH New Hampshire 030-038; NJ New Jersey 070-089; NM New Mexico 870-884;
    NY New York 100-149; NC North Carolina 270-289; ND North Dakota 580-588; OH Ohio 430-459;
    OK Oklahoma 730-749; OR Oregon 970-979; PA Pennsylvania 150-196; PR Puerto Rico 006-009;
    RI Rhode Island 028-029; SC South Carolina 290-299; SD South Dakota 570-577;
    TN Tennessee 370-385; TX Texas 750-799 885-885; UT Utah 840-847; VT Vermont 050-059;
    VA Virginia 201-201 220-246; WA Washington 980-994; WV West Virginia 247-268;
    WI Wisconsin 530-549; WY Wyoming 820-831
"""
_ROWS = [row.split() for row in _STATES.split(";")]
#: A state's code by its name or code, in lower case.
STATES = {" ".join(filter(str.isalpha, rest)).lower(): code for code, *rest in _ROWS}
STATES |= {code.lower(): code for code, *_ in _ROWS} | {"ark": "AR", "calif": "CA"}
STATE_OF_ZIP = {
    f"{prefix:03}": code
    for code, *rest in _ROWS
    for span in rest
    if not span.isalpha()
    for prefix in range(int(span[:3]), int(span[4:]) + 1)
}
#: These are words or abbreviations too, so they are states only where nothing else would be.
UNCLEAR_STATES = _set("al co ct de fl hi id in la ma md me ms mt ne oh ok or pa wy")
