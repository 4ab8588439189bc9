"""Naming the slip in a wrong answer, by working out what each slip would have produced."""
