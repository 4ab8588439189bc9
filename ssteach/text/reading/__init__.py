"""Reading what people type and paste. Text is parsed, and never evaluated."""
