"""Published risk models, a module or package for each."""
