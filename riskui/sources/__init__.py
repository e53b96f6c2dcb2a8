"""The sources of risk. Each module here that sets `SOURCE` is offered on the pages."""
