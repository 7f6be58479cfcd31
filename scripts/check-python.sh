#!/usr/bin/env bash
# Installs the Python package as a stranger would, each time into a fresh virtual environment outside
# the checkout: from a wheel, from a source archive and from a git URL. Each way must cluster iris.
# The git install takes the last commit, and the others the working tree.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
# One folder for all builds, and the debug profile, so that the dependencies are compiled once and quickly.
export CARGO_TARGET_DIR=$work/target MATURIN_PEP517_ARGS="--profile dev --locked"
export PIP_DISABLE_PIP_VERSION_CHECK=1

cat >iris.py <<'PYTHON'
import sys
from importlib.metadata import files

from sklearn.datasets import load_iris
from sklearn.metrics import adjusted_rand_score

from varsmooth import SparseSpectralClustering

X, species = load_iris(return_X_y=True)
ari = adjusted_rand_score(species, SparseSpectralClustering(3).fit_predict(X))
missing = {"py.typed", "LICENSE-MIT", "LICENSE-APACHE"} - {file.name for file in files("varsmooth")}
if ari < 0.8 or missing:
    sys.exit(f"FAILED: {sys.argv[1]} gave an ARI of {ari}, and lacks these files: {sorted(missing)}")
print(f"ok: {sys.argv[1]}, ARI {ari}")
PYTHON

check() {
  local way=$1 requirement=$2
  python3 -m venv --clear fresh
  fresh/bin/pip install --quiet --no-compile "$requirement"
  fresh/bin/python iris.py "$way"
}

python3 -m venv builder
builder/bin/pip install --quiet --no-compile build
builder/bin/python -m build --sdist --wheel --outdir dist "$repository/python" >build.log 2>&1 ||
  { cat build.log && exit 1; }

check "pip install from the wheel" dist/varsmooth-*.whl
check "pip install from the source archive" dist/varsmooth-*.tar.gz
check "pip install from git" "git+file://$repository#subdirectory=python"
