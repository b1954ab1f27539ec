"""The blueprints, one for each job of an audience."""
