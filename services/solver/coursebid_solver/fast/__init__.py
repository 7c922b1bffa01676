"""BOB fitted to course offering: it branches on courses, and bounds by prices for seats."""
