"""What cost worksheets and NERIS reports need, beyond what a dispatch records."""
