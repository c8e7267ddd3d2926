"""What every use case is given: the transaction, the actor, permissions and the event log."""
