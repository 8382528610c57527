export const median = (list) => list.toSorted((a, b) => a - b)[list.length >> 1];

/** To three significant digits. */
export const rounded = (number) => Number(number.toPrecision(3));
