"""Block diagrams: a signal graph, then a layout, then a writer for each format."""
