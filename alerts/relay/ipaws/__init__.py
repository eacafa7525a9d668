"""What goes to IPAWS and phones: `told` reads what it has had, `owed` takes the difference, `posting` sends that."""
