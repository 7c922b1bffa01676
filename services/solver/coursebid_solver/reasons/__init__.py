"""Why each losing bid lost, what it would have won at, and why each idle course does not run."""

from coursebid_solver.reasons.explaining import explain

__all__ = ["explain"]
