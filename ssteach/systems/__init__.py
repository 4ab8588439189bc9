"""The value types, and building them from lists, text and other libraries' objects."""
