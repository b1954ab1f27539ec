"""/metrics as Prometheus's own parser reads it."""

from prometheus_client.parser import text_string_to_metric_families

TOKEN = "a-token-for-the-metrics"
BEARER = {"Authorization": f"Bearer {TOKEN}"}


def samples(reply):
    """By the sample's name and its labels' values."""
    families = text_string_to_metric_families(reply.text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}
