"""Background work on Celery. The database is the truth; the queue is only a doorbell."""
