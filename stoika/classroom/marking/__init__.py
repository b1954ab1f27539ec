"""Marks for stored work, and their correction: uploads, regrades and manual marks."""
