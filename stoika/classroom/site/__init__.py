"""What the processes of a deployment, on any number of machines, share through the database."""
