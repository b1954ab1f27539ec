"""Instructors, their courses, and the students in them."""
