"""The desktop window. It shows and asks; the planning is done elsewhere."""
