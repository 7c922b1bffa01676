"""What a running stack tells the person who started it."""

from coursebid.stack.launcher import Stack


def say(message: str) -> None:
    # Flushed, since a script may wait for a line on a pipe.
    print(message, flush=True)


def show_addresses(stack: Stack) -> None:
    addresses, folder = stack.addresses, stack.folder
    say(f"  admin       {addresses.admin}")
    say(f"  bidding     {addresses.bidding}")
    say(f"  auctioneer  {addresses.auctioneer}")
    say(f"  data        {folder.path}")
    if "admin_token" in folder.made_now:
        say(f"The administrator's token: {addresses.admin_token}")
    if "admin_token" in folder.in_use:
        say(f"The token is kept in {folder.path / 'secrets' / 'admin_token'}")
