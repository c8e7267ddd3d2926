"""Sample lists to start from. They are made up, and load under every plan."""

from pathlib import Path

FOLDER = Path(__file__).parent
#: In the order in which they load.
NAMES = ("stations.csv", "people.csv", "units.csv", "box-cards.csv", "rates.csv")
