"""Worksheets, problems, class sets, figures and printing."""
