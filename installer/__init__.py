"""Builds and checks the Windows setup program. Not part of the installed package."""
