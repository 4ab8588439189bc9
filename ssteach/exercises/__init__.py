"""Problems and their marking."""
