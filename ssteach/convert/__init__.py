"""The constructors, the NumPy converters, and export to other libraries."""
