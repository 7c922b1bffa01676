"""Creating an auction, changing its terms, and starting it."""
