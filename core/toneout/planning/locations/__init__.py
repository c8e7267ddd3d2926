"""Where calls, stations and units are."""
