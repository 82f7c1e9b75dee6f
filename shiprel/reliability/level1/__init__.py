"""Level 1: partial safety factors, and designs that follow from them (chapter 12; SSC-351 §6)."""
