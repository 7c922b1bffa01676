"""The plain search shown to a person: as a table of steps, and as a tree."""
