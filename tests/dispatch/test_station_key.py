from toneout.plan import name_key, station_key

#: Each row is one station, as different people write it.
STATIONS = [
    ("2", "02", "Station 2", "Sta. 2", "STA2", "Stn #002", "Fire Station No. 2", "St. 2", "sta-2"),
    ("20", "Station 020"),
    ("0", "Station 00"),
    ("2A", "Station 2-a", "02 A"),
    ("11", "Station 11"),
    ("1-1", "Sta 1-01"),
    ("Central", "Central Station", "central fire station"),
    ("St. Mary", "St Mary Station"),
    ("Mary",),
    ("Stanton", "Station Stanton"),
    ("Station", "STATION"),
]


def test_the_spellings_of_a_station_share_a_key_that_no_other_station_has():
    keys = [{station_key(n) for name in row for n in (name, name_key(name))} for row in STATIONS]
    assert [each for each in keys if len(each) > 1] == []
    assert len(set.union(*keys)) == len(STATIONS)
