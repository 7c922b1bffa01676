"""Opening, closing and solving rounds."""
