"""Pages: the messages that go to crews, agencies and offices."""
