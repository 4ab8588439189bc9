"""How the problems of each topic are drawn. Answer keys depend on every draw made here."""
