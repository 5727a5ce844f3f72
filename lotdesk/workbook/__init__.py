"""Between cells and the planner's problem: reading, reporting, templates and saving."""
