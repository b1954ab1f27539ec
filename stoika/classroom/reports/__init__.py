"""What counts, and every page and file that shows it."""
