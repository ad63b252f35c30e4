import { describe, expect, test } from 'vitest';
import { alongRamp, PALETTES } from '../../../../src/core/presentation/charts/palette.ts';

/** On linear RGB. The dichromacies are those of Machado, Oliveira and Fernandes (2009), at full severity. */
const VISIONS = {
  normal: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  protanopia: [
    [0.152, 1.053, -0.205],
    [0.115, 0.786, 0.099],
    [-0.004, -0.048, 1.052],
  ],
  deuteranopia: [
    [0.367, 0.861, -0.228],
    [0.28, 0.673, 0.047],
    [-0.012, 0.043, 0.969],
  ],
  tritanopia: [
    [1.256, -0.077, -0.179],
    [-0.078, 0.931, 0.148],
    [0.005, 0.691, 0.304],
  ],
};
const TO_RELATIVE_XYZ = [
  [0.434, 0.376, 0.19],
  [0.2126, 0.7152, 0.0722],
  [0.0178, 0.1095, 0.8727],
];

const times = (matrix, vector) =>
  matrix.map((row) => row.reduce((sum, entry, i) => sum + entry * vector[i], 0));

function linear(colour) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16) / 255);
  return channels.map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
}

function lab(colour, vision) {
  const seen = times(vision, linear(colour)).map((value) => Math.min(Math.max(value, 0), 1));
  const [x, y, z] = times(TO_RELATIVE_XYZ, seen).map((value) =>
    value > 0.008856 ? Math.cbrt(value) : 7.787 * value + 16 / 116,
  );
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

function leastDistance(colours, vision) {
  const places = colours.map((colour) => lab(colour, vision));
  return Math.min(
    ...places.flatMap((a, i) =>
      places.slice(0, i).map((b) => Math.hypot(...a.map((value, axis) => value - b[axis]))),
    ),
  );
}

describe.each(Object.entries(PALETTES))('the %s palette', (_, palette) => {
  test.each(Object.entries(VISIONS))('keeps its colours apart with %s vision', (_, vision) => {
    expect(leastDistance(Object.values(palette.strategies), vision)).toBeGreaterThan(12);
    expect(leastDistance([...palette.categories, palette.cash], vision)).toBeGreaterThan(10);
    const lightness = Array.from(
      { length: 10 },
      (_, i) => lab(alongRamp(palette.longRamp, i / 9), vision)[0],
    );
    expect(lightness).toEqual(lightness.toSorted((a, b) => b - a));
  });

  test('its strategies have a contrast of 3 against the page', () => {
    const luminance = (colour) => times(TO_RELATIVE_XYZ, linear(colour))[1] + 0.05;
    for (const colour of Object.values(palette.strategies)) {
      const ratio = luminance(colour) / luminance(palette.background);
      expect(Math.max(ratio, 1 / ratio), colour).toBeGreaterThan(3);
    }
  });
});
