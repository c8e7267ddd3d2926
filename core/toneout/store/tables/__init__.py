"""Every table. Importing this module fills `SQLModel.metadata`."""

from toneout.store.tables.outbox import DeliveryRow as DeliveryRow
from toneout.store.tables.outbox import DestinationRow as DestinationRow
from toneout.store.tables.outbox import PageRow as PageRow
from toneout.store.tables.record import EventRow as EventRow
from toneout.store.tables.record import LedgerRow as LedgerRow
from toneout.store.tables.record import TimerRow as TimerRow
from toneout.store.tables.record import TokenRow as TokenRow
from toneout.store.tables.response import ApprovalRow as ApprovalRow
from toneout.store.tables.response import AssignmentRow as AssignmentRow
from toneout.store.tables.response import IncidentRow as IncidentRow
from toneout.store.tables.response import ParEntryRow as ParEntryRow
from toneout.store.tables.response import ParRow as ParRow
from toneout.store.tables.response import RequestRow as RequestRow
from toneout.store.tables.response import RiderRow as RiderRow
from toneout.store.tables.response import TeamRow as TeamRow
from toneout.store.tables.roster import ActiveModeRow as ActiveModeRow
from toneout.store.tables.roster import AgencyRow as AgencyRow
from toneout.store.tables.roster import BoxCardRow as BoxCardRow
from toneout.store.tables.roster import OfficeHolderRow as OfficeHolderRow
from toneout.store.tables.roster import PersonRow as PersonRow
from toneout.store.tables.roster import ResourceRow as ResourceRow
from toneout.store.tables.roster import SeatRow as SeatRow
from toneout.store.tables.roster import StationRow as StationRow
from toneout.store.tables.roster import WeekListRow as WeekListRow
from toneout.store.tables.stamps import IDENTITY as IDENTITY
