from pydantic import Field

from coursebid_shared.settings import ProcessSettings


class WorkerSettings(ProcessSettings):
    solve_grace_seconds: float = Field(
        default=60, gt=0, description="Added to twice the solve limit before a solve is killed."
    )
    solve_memory_mb: int | None = Field(
        default=None, ge=1, description="A solve that holds more memory than this is killed."
    )
