#!/usr/bin/env bash
# Uses the crate and the npm package as a stranger would, outside the checkout: each way must
# cluster iris. The git install takes the last commit, and the others the working tree.
#
# With the argument `quick`, it stops before the first step that compiles or downloads anything.
set -euo pipefail
repository=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp "$repository/data/iris.csv" .
# One folder for all builds, and no optimisation, so that this takes minutes and not an hour.
export CARGO_TARGET_DIR=$work/target

check() {
  local way=$1 ari=$2
  node -e 'process.exit(Number(process.argv[1]) > 0.8 ? 0 : 1)' "$ari" ||
    { echo "FAILED: $way gave \"$ari\"" && exit 1; }
  echo "ok: $way, ARI $ari"
}
command_ari() {
  "$1/bin/varsmooth" cluster iris.csv -k 3 --json 2>/dev/null |
    node -p 'JSON.parse(fs.readFileSync(0, "utf8")).scores.ari'
}

require_files() {
  local archive=$1 listing=$2 file
  shift 2
  for file in README.md LICENSE-MIT LICENSE-APACHE "$@"; do
    grep -qxF "$file" <<<"$listing" || { echo "FAILED: $archive lacks $file" && exit 1; }
  done
  echo "ok: the files of $archive"
}

require_files "the crate" \
  "$(cargo package --quiet --locked --allow-dirty --list --manifest-path "$repository/Cargo.toml")" \
  Cargo.lock src/front_page.md

mkdir -p site/public
cp iris.csv site/public
cd site
echo '{ "private": true, "type": "module" }' >package.json
npm install --silent --no-audit "./$(npm pack --silent "$repository/pkg")"
require_files "the tarball" "$(ls node_modules/varsmooth)" varsmooth.d.ts
cat >node.js <<'JS'
import { readFileSync } from "node:fs";
import { cluster, initSync, Table } from "varsmooth";

initSync({ module: readFileSync(new URL(import.meta.resolve("varsmooth/varsmooth_bg.wasm"))) });
const { data, width, labels } = new Table(readFileSync("public/iris.csv")).features();
console.log(cluster(data, { k: 3, width, labels }).scores.ari);
JS
check "the tarball in Node" "$(node node.js)"
cd ..

[ "${1:-}" != quick ] || exit 0

cargo package --quiet --locked --allow-dirty --no-verify --manifest-path "$repository/Cargo.toml"
mkdir crate
tar -xzf target/package/varsmooth-*.crate -C crate --strip-components 1
cargo install --quiet --debug --locked --path crate --root packaged
check "cargo install from the package" "$(command_ari packaged)"

cargo install --quiet --debug --locked --git "file://$repository" --root cloned varsmooth
check "cargo install from git" "$(command_ari cloned)"

cargo new --quiet --vcs none user
cargo add --quiet --manifest-path user/Cargo.toml --path crate --no-default-features
cat >user/src/main.rs <<'RUST'
use varsmooth::clustering::{Data, Options, cluster};

fn main() -> varsmooth::Result<()> {
    let lines = include_str!("../../iris.csv").lines().skip(1);
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split(',').collect()).collect();
    let points = varsmooth::Matrix::from_fn(rows.len(), 4, |i, j| rows[i][j].parse().unwrap());
    let data = Data::points(points)?.with_labels(rows.iter().map(|row| Some(row[4])))?;
    let mut options = Options::default();
    options.k = Some(3);
    println!("{}", cluster(data, &options)?.scores.unwrap().ari);
    Ok(())
}
RUST
check "a new crate" "$(cargo run --quiet --manifest-path user/Cargo.toml)"

cd site
npm install --silent vite
cat >index.html <<'HTML'
<!doctype html>
<output></output>
<script type="module">
  import init, { cluster, Table } from "varsmooth";

  await init();
  const file = await (await fetch("iris.csv")).arrayBuffer();
  const { data, width, labels } = new Table(file).features();
  document.querySelector("output").value = `ARI ${cluster(data, { k: 3, width, labels }).scores.ari}`;
</script>
HTML
npx vite build --logLevel error
page_ari() { node "$repository/scripts/page-output.mjs" "$@" | cut -d ' ' -f 2; }
check "the tarball in a Vite project" "$(page_ari dist /)"
check "the plain HTML example" "$(page_ari "$repository" /examples/embed/)"
