"""What one cell or heading says by itself. Every stage uses it, and it uses no stage."""
