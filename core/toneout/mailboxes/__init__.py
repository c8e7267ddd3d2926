"""Reads calls from CAD out of mailboxes, by IMAP."""
