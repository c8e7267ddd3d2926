"""Reports for NERIS, the National Emergency Response Information System."""
