"""What leaves the portal besides the broadcast: the bulletin, e-mail, papers and handouts."""
