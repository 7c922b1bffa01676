"""A student's study plan, and what the agent makes of it for one auction."""

from coursebid_bidding.study_plan.advice import advise
from coursebid_bidding.study_plan.records import Advice, Caution, StudyPlan
from coursebid_bidding.study_plan.warnings import warnings_about

__all__ = ["Advice", "Caution", "StudyPlan", "advise", "warnings_about"]
