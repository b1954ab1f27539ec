"""Class lists, answer workbooks and tables of marks as files. Nothing here knows the database."""
