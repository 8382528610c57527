// The names of hosts, as Hostname, Email and Url share them.

export const MAX_NAME_LENGTH = 253;

const LABEL = String.raw`[a-zA-Z\d](?:[a-zA-Z\d-]{0,61}[a-zA-Z\d])?`;

/** RFC 1123, except the limit on length. A last label of digits alone would make it an address. */
export const HOSTNAME = new RegExp(String.raw`^(?:${LABEL}\.)*(?!\d+$)${LABEL}$`);

export function isHostname(text: string): boolean {
  return text.length <= MAX_NAME_LENGTH && HOSTNAME.test(text);
}

/**
 * A host as a browser would look it up: in lower case, and in Punycode if it is international. It is `undefined` if the
 * host is not valid.
 */
export function asciiHost(host: string): string | undefined {
  // Punycode takes quadratic time, and a character is at most two code units.
  if (host.length > 2 * MAX_NAME_LENGTH) return undefined;
  try {
    return new URL(`http://${host}/`).hostname;
  } catch {
    return undefined;
  }
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}
