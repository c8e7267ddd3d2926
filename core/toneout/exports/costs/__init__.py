"""Cost worksheets: an agency's hours, portal to portal, at its own rates."""
