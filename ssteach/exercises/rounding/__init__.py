"""The rounding rule: whether some numbers that round to a student's decimals are right."""
