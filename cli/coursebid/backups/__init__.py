"""One file that holds all of a stack's data as it stood at one moment, and the way back."""
