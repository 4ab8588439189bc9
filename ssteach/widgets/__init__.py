"""The ipywidgets, which hold no mathematics of their own."""
