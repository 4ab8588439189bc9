"""Teach how transfer functions and state-space models turn into each other.

>>> import ssteach as st
>>> st.realize("(s+5)/(s^3+2s^2+4s+3)").C
Matrix([[5, 1, 0]])
"""

import lazy_loader

__version__ = "0.1.0"

# The names are in __init__.pyi. Each is imported on first use, so that a script which only
# converts never waits for matplotlib, SciPy or ipywidgets.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
