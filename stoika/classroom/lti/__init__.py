"""LTI 1.3 Advantage: launches from an LMS, its class lists, and scores sent back to it."""
