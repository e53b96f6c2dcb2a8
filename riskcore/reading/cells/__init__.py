"""Stage 1, bytes to cells: any kind of file becomes a `Sheet` of text."""
