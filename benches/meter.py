"""`python meter.py CAP OUTPUT COMMAND…` runs a command, and prints its time, its peak memory and its exit status.

CAP is the most bytes of address space, or 0. This is a process of its own because a child's peak
counts that of its parent, which in the benchmark is large.
"""

import json
import resource
import subprocess
import sys
import time

if __name__ == "__main__":
    cap, output, *command = sys.argv[1:]
    if int(cap):
        resource.setrlimit(resource.RLIMIT_AS, (int(cap), int(cap)))
    with open(output, "wb") as file:
        began = time.perf_counter()
        done = subprocess.run(command, stdout=file, stderr=subprocess.PIPE, text=True, check=False)
        seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(json.dumps({"seconds": seconds, "memory": peak, "status": done.returncode, "errors": done.stderr}))
