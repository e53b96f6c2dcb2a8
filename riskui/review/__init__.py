"""The review pack: all that the dashboard can show a patient, in one file to read and print."""
