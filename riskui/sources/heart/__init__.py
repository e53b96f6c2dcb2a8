"""What the sources for a heart attack or stroke share: their questions, and "What if?"."""
