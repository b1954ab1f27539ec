"""Assignments: their rules, their variants, and what students hand in."""
