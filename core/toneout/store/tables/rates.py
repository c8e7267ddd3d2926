"""What an agency charges for its units and people."""

from datetime import date, datetime

from toneout.store.columns import fk, optional_fk, row_id
from toneout.store.tables.base import QuickRow


class RateRow(QuickRow, table=True):
    """It is for one unit, a kind, one person or a qualification. With none, it is for everyone."""

    __tablename__ = "rates"

    id: int = row_id()
    agency_id: int = fk("agencies")
    resource_id: int | None = optional_fk("resources")
    kind: str | None = None
    nims_type: int | None = None
    person_id: int | None = optional_fk("people")
    qualification: str | None = None
    #: It holds from this day's midnight in the agency's time zone, until a later rate's.
    effective_on: date
    #: Dollars as decimal text, since SQLite has no exact decimals. Null ends the earlier rate.
    hourly: str | None = None
    standby_hourly: str | None = None
    set_by: str
    set_at: datetime
