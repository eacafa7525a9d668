"""What is known: the report, what is read from it, the criteria, and what is withheld."""
