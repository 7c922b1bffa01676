"""The compiled inner loops.

They allocate nothing and hold no lock on the interpreter, so two threads run them side by side.
They use only arithmetic that IEEE 754 fixes to the bit, so every machine searches alike.
"""
