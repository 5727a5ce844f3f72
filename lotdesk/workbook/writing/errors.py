"""Why results could not be saved, in a planner's words."""

import errno
from pathlib import Path


class SaveError(Exception):
    """Nothing was saved and nothing was changed. The message says why, and what to do."""


def reason(path: Path, fault: OSError) -> str:
    if fault.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        return f"There is not enough room on the disk to save {path.name}. Free some space."
    if fault.errno in (errno.EACCES, errno.EPERM, errno.EROFS):
        return (
            f"{path.name} cannot be saved: another program holds it, "
            f"or you may not write in {path.absolute().parent}."
        )
    return f"{path} cannot be saved ({fault.strerror or fault})."
