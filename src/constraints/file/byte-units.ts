const DECIMAL_UNITS = ['kilobyte', 'megabyte', 'gigabyte', 'terabyte'];
/** `Intl` has no names for the binary units. */
const BINARY_UNITS = ['KiB', 'MiB', 'GiB', 'TiB'];

/** The count in the largest unit of this base that it fills, if two decimal places express it exactly. */
function scaled(bytes: number, base: number, units: readonly string[]): [count: number, unit: string] | undefined {
  const index = units.findLastIndex((_unit, each) => bytes >= base ** (each + 1));
  const size = base ** (index + 1);
  return index >= 0 && (bytes * 100) % size === 0 ? [bytes / size, units[index] as string] : undefined;
}

/** Falls back to English, since a bundle's name need not be a valid locale. */
function format(count: number, locale: string, options?: Intl.NumberFormatOptions): string {
  try {
    return count.toLocaleString([locale.replaceAll('_', '-'), 'en'], options);
  } catch {
    return count.toLocaleString('en', options);
  }
}

/** `2 MB`, `1.5 MiB` or `1,234 bytes`. It never rounds, as a file of just the size that a message names must pass. */
export function spellBytes(bytes: number, locale: string): string {
  const decimal = scaled(bytes, 1000, DECIMAL_UNITS);
  if (decimal) return format(decimal[0], locale, { style: 'unit', unit: decimal[1] });
  const binary = scaled(bytes, 1024, BINARY_UNITS);
  if (binary) return `${format(binary[0], locale)} ${binary[1]}`;
  return format(bytes, locale, { style: 'unit', unit: 'byte', unitDisplay: 'long' });
}
