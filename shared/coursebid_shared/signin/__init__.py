"""Who is calling, and in which role."""
