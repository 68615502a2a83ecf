"""The integer-array half: fast counting and listing. It shares no logic with `theory`."""
