"""Where the parts of a signal graph go: one layout for each pattern of the matrices."""
