"""Idempotency-Key: a request that is sent again has its effect once.

The route runs with its commit held back, and the key and the reply then join its transaction. If
the key is taken, the transaction is rolled back and the stored reply goes out instead. So neither
a second replica nor a crash can part an effect from its key.
"""
