"""What people type into one cell. Each parser raises ValueError with a cause fit to show."""
