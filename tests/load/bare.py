"""The yardstick: a FastAPI route that commits one row, straight through asyncpg.

It signs nobody in, parses nothing and has no middleware. `python -m tests.load.bare PORT`.
"""

import os
import sys
from contextlib import asynccontextmanager

import asyncpg
import uvicorn
from fastapi import FastAPI, Request


@asynccontextmanager
async def lifespan(app):
    async def no_reset(_):
        """The pool's own would cost each request a second round trip."""

    async with asyncpg.create_pool(os.environ["COURSEBID_DATABASE_URL"], reset=no_reset) as pool:
        await pool.execute("CREATE TABLE IF NOT EXISTS bare (id bigserial PRIMARY KEY, body bytea)")
        app.state.pool = pool
        yield
        await pool.execute("DROP TABLE bare")


app = FastAPI(lifespan=lifespan)


@app.put("/submission")
async def commit_one_row(request: Request) -> dict[str, int]:
    await app.state.pool.execute("INSERT INTO bare (body) VALUES ($1)", await request.body())
    return {"round": 1}


if __name__ == "__main__":
    uvicorn.run(app, host="127.0.0.1", port=int(sys.argv[1]), log_level="warning")
