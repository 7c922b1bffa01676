"""Branch On Bids as Sandholm and Suri describe it, in its multi-unit form and in plain Python."""
