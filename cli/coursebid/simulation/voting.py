"""The single transferable vote, for candidates that cost different amounts."""

from collections.abc import Mapping, Sequence


def transferable_vote(ballots: Sequence[Sequence[str]], shares: Mapping[str, float]) -> list[str]:
    """Every candidate in order: those elected, then the others from the last one eliminated.

    `shares` says what part of the whole each candidate would take. With k equal places the quota
    is Droop's, 1/(k+1) of the votes. Surplus votes move on as fractions (Gregory's method).
    Ties go to the candidate listed first.
    """
    quotas = {name: len(ballots) * share / (1 + share) for name, share in shares.items()}
    weights = [1.0] * len(ballots)
    piles: dict[str, list[int]] = {name: [] for name in shares}

    def hand_on(voters: Sequence[int]) -> None:
        for voter in voters:
            choice = next((name for name in ballots[voter] if name in piles), None)
            if choice is not None:
                piles[choice].append(voter)

    hand_on(range(len(ballots)))
    elected: list[str] = []
    eliminated: list[str] = []
    while piles:
        votes = {name: sum(weights[voter] for voter in pile) for name, pile in piles.items()}
        strength = {n: votes[n] / quotas[n] if quotas[n] else float("inf") for n in piles}
        name = max(piles, key=strength.__getitem__)
        if strength[name] > 1:
            elected.append(name)
            for voter in piles[name] if quotas[name] else []:
                weights[voter] *= 1 - 1 / strength[name]
        else:
            name = min(reversed(piles), key=strength.__getitem__)
            eliminated.append(name)
        hand_on(piles.pop(name))
    return elected + eliminated[::-1]
