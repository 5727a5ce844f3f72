"""The window's pages. Each shows what it is given, and changes nothing."""
