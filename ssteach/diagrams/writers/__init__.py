"""One writer for each file format, all from the same shapes."""
