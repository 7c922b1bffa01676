"""The student's site: one page, drawn in the browser from the public routes."""
