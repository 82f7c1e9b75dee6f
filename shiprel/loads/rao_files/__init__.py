"""Reading an RAO: one module for each format, and the choice between them."""
