"""The monoids that users hold. They choose between `theory` and `counting`."""
