// Numbers stay the text that they were given as. Doubles are only for drawing and pointing.

// A decimal or p/q as a double, or NaN.
export function approximate(text) {
  const [above, below = "1"] = text.split("/");
  const ratio = Number(above) / Number(below);
  if (Number.isFinite(Number(below)) && Number.isFinite(ratio)) return ratio;
  const excess = Math.max(above.length, below.length) - 300;
  const shortened = (digits) => Number(`${digits}e-${excess}`);
  return excess > 0 ? shortened(above) / shortened(below) : ratio;
}

// A grid's step is digits * 10^exponent. This is null unless the text is a positive decimal.
export function parseStep(text) {
  const match = /^(\d*)\.?(\d*)(?:e([+-]?\d{1,3}))?$/i.exec(text.trim());
  const size = Number(text);
  if (!match || !(size > 0 && size < Infinity)) return null;
  return { digits: BigInt(match[1] + match[2]), exponent: (match[3] ?? 0) - match[2].length, size };
}

// The greatest power of ten that is not above a length, as a step.
export function stepBelow(length) {
  return parseStep(`1e${Math.floor(Math.log10(length))}`);
}

// The multiple of a step that is nearest to a double, as an exact decimal.
export function snapped(value, step) {
  const count = Math.round(value / step.size);
  if (!Number.isFinite(count)) return String(value);
  const digits = String(BigInt(Math.abs(count)) * step.digits);
  const sign = count < 0 ? "-" : "";
  if (count === 0) return "0";
  if (step.exponent >= 0) return sign + digits + "0".repeat(step.exponent);
  const padded = digits.padStart(1 - step.exponent, "0");
  const whole = padded.slice(0, step.exponent);
  return sign + `${whole}.${padded.slice(step.exponent)}`.replace(/\.?0*$/, "");
}
