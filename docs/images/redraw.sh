#!/usr/bin/env bash
# Redraws the pictures of the manual.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
go build -o "$work/scarp" ./cmd/scarp
PATH="$work:$PATH"

for example in road-embankment nailed-cut weak-seam; do
  scarp analyze "examples/$example.yaml" --svg "docs/images/$example.svg"
done

road=examples/road-embankment.yaml
scarp sweep $road --method bishop --vary materials.clay.su=10:35:11 --vary loads.0.pressure=0,20,40 --svg docs/images/sweep.svg
scarp sensitivity $road --method bishop --svg docs/images/tornado.svg
scarp batch $road --table examples/chainages.csv --out "$work/road.csv" --svg docs/images/road.svg || [ $? -eq 1 ]

scarp settle examples/tongi-ashulia.yaml --svg docs/images/tongi-ashulia-time.svg || [ $? -eq 1 ]
scarp design examples/staged-embankment.yaml --allow-skipped --svg docs/images/staged-embankment.svg
scarp design examples/tongi-ashulia.yaml --allow-skipped --section-svg docs/images/tongi-ashulia-final.svg

for chart in appendix-iii appendix-ii morgenstern reinforcement drawdown-ratio sensitivity low-drawdown low; do
  scarp chart $chart --out "$work"
done
for picture in appendix-iii-4m appendix-ii-c0.05-d1 morgenstern-c0.025 reinforcement drawdown-ratio sensitivity sensitivity-tornado low-drawdown low-4m; do
  cp "$work/$picture.svg" docs/images/
done

go test ./cmd/scarp -run Guides -redraw

# Page one of the first guide's report needs Chromium and pdftoppm.
awk '/^```yaml/ {inside = 1; next} /^```/ {inside = 0} inside' docs/guides/first-slope.md > "$work/slope.yaml"
scarp analyze "$work/slope.yaml" --report "$work/slope.html"
as_root=$([ "$(id -u)" -ne 0 ] || echo --no-sandbox)
chromium --headless $as_root --disable-background-networking --user-data-dir="$work/browser" --no-pdf-header-footer \
  --print-to-pdf="$work/slope.pdf" "$work/slope.html"
pdftoppm -r 80 -f 1 -singlefile -png "$work/slope.pdf" docs/guides/images/report
