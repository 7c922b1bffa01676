"""The auctions that were announced, their rosters, and which round is open."""
