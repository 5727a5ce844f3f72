"""The parts of the `auto` method. docs/solving.md shows how they work together."""
