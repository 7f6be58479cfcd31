/** The least and the greatest value. On 100,000 values this is many times faster than d3's `extent`. */
export function rangeOf(values: Float32Array | Float64Array): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return least <= greatest ? [least, greatest] : [0, 0];
}
