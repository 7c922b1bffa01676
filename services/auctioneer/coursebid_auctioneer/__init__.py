"""The auctioneer's agent: the round clock, the protocol and snapshots."""
