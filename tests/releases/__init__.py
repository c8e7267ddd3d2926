"""What each release promised, in a folder named after it. A folder never changes once written.

Programs written for a release keep working, and what it stored opens whole in every later one.
To add a release, run `python -m tests.releases NAME` on its code and commit the new folder.
"""

from pathlib import Path

FOLDER = Path(__file__).parent
RELEASES = sorted(path.parent for path in FOLDER.glob("*/schema.graphql"))
