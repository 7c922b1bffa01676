"""Everything that one service tells another, one module for each topic."""
