"""Answers an administrator's "what if" by solving the changed auction."""

from coursebid_solver.what_if.answering import answer

__all__ = ["answer"]
