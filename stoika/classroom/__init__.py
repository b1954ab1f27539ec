"""Courses, people, assignments, submissions and marks, and the database that holds them."""
