"""Exact numbers, polynomials, roots, partial fractions and linear algebra."""
