"""Simulation and its matplotlib figures."""
