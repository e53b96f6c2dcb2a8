"""The command, the routes and their guards."""
