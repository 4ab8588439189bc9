"""Reading what people type, and writing mathematics in the chosen notation."""
