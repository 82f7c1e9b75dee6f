"""A ship's lines and weights, and how she floats in still water (chapter 22)."""
