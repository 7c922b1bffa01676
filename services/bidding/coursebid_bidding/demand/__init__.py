"""Each course's demand and prices, by round and by year. Nothing here names a student."""
