"""An assignment issued on paper: the folder that stands in for the database."""
