"""Proves the marking with simulated students."""
