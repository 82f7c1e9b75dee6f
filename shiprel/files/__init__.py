"""The one reader of tables, and the one writer. Each format's own module gives the cells their meaning."""
