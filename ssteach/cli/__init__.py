"""The `ssteach` command: one module for each of its subcommands."""
