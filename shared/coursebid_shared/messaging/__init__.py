"""Events between services, each taking effect once even if NATS loses all that it holds.

An event stays in its sender's outbox, and is sent again, until every receiver has recorded it in
its inbox and answered with a receipt.
"""

# An older server ignores a consumer's list of subjects, and hands it every message.
OLDEST_NATS = (2, 10)
