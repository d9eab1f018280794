"""Strategies that play out a certificate on the original graph."""
