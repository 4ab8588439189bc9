"""Worked steps from one description of a system to another."""
