"""Reads typed answers, marks a variant and explains the marks."""
