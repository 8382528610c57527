import { unlessOverflow } from '../../binding/regexp-overflow.js';
import { demand } from '../../declaration/problems.js';
import { demandBoolean } from '../kit/argument-checks.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { asciiHost, isAscii, isHostname } from './domain-name.js';
import { IPV4 } from './ip-patterns.js';
import { wholeMatch } from './whole-match.js';

export interface UrlOptions {
  /** The schemes that pass, without the colon. By default `http` and `https`. */
  protocols?: readonly string[];
  /** The only host that passes, in any case. Its subdomains do not. */
  host?: string;
  /** The only port that passes. A URL that names none has the usual one of its scheme. */
  port?: number;
  /** Refuses a name without a dot, such as `intranet` or `localhost`. An IP address still passes. */
  dottedHost?: boolean;
}

const MAX_PORT = 65_535;
const USUAL_PORTS = new Map(Object.entries({ http: 80, https: 443, ws: 80, wss: 443, ftp: 21 }));

const SCHEME = /^[a-z][a-z\d+.-]*$/i;
const HOST = String.raw`\[[\da-f:.]+\]|[^/?#\\@:%[\]]+`;
const WHOLE_HOST = new RegExp(`^(?:${HOST})$`, 'i');
const ORIGIN = new RegExp(String.raw`^([a-z][a-z\d+.-]*)://(?:[^/?#\\@]*@)?(${HOST})(?::(\d{1,5}))?(?:[/?#]|$)`, 'i');
const UNPRINTABLE = /[\s\p{Cc}\p{Cs}]/u;
const WHOLE_IPV4 = wholeMatch(IPV4);

/** What follows the scheme in most URLs. The counts keep it inside every limit. */
const plainRest = (fewestDots: number): string =>
  String.raw`://(?:(?!xn--)[a-z\d][a-z\d-]{0,40}(?<!-)\.){${fewestDots},4}[a-z][a-z\d]{0,40}(?::\d{1,4})?(?:[/?#][!-~]*)?$`;

/** The one spelling of a host, or `undefined`. A browser reads `0x7f.1` as an address, so that is refused. */
function canonicalHost(host: string): string | undefined {
  if (host.startsWith('[')) return asciiHost(host);
  if (WHOLE_IPV4.test(host)) return host;
  // A label that claims to be Punycode, and is not, would make `new URL` throw.
  const name = isAscii(host) && !/xn--/i.test(host) ? host.toLowerCase() : asciiHost(host);
  const bare = name?.endsWith('.') ? name.slice(0, -1) : name;
  if (!bare || /(?:^|\.)0x[\da-f]*$/.test(bare)) return undefined;
  // Containers and services do have underscores in their names.
  return isHostname(bare.replaceAll('_', 'a')) ? bare : undefined;
}

function isBareName(canonical: string): boolean {
  return !canonical.includes('.') && !canonical.startsWith('[');
}

function urlTest(
  schemes: readonly string[],
  dottedHost: boolean,
  onlyHost?: string,
  onlyPort?: number,
): (text: string) => boolean {
  const test = (text: string): boolean => {
    const [, written, host, port] = ORIGIN.exec(text) ?? [];
    if (!written || !host || Number(port) > MAX_PORT || UNPRINTABLE.test(text)) return false;
    const scheme = written.toLowerCase();
    if (!schemes.includes(scheme)) return false;
    if (onlyPort !== undefined && onlyPort !== Number(port ?? USUAL_PORTS.get(scheme))) return false;
    const canonical = canonicalHost(host);
    return canonical !== undefined && canonical === (onlyHost ?? canonical) && !(dottedHost && isBareName(canonical));
  };
  if (onlyHost !== undefined || onlyPort !== undefined) return test;
  const plain = new RegExp(`^(?:${schemes.join('|').replace(/[+.]/g, '[$&]')})${plainRest(dottedHost ? 1 : 0)}`);
  return (text) => plain.test(text) || test(text);
}

function inAnyCase(scheme: string): string {
  return scheme.replace(/[a-z+.]/g, (sign) => (sign < 'a' ? `[${sign}]` : `[${sign}${sign.toUpperCase()}]`));
}

/**
 * The string is an absolute URL with a host and no white space. The host is a name in any script, such as `localhost`,
 * or an IP address: this checks the form, and not whether it is safe to fetch. Null and absent pass.
 */
export const Url = defineBuiltIn({
  name: 'Url',
  accepts: ['string'],
  message: {
    default: 'must be a valid URL ({protocols})',
    host: 'must be a valid URL ({protocols}) with the host {host}',
    port: 'must be a valid URL ({protocols}) with the port {port}',
    hostAndPort: 'must be a valid URL ({protocols}) with the host {host} and the port {port}',
    dottedHost: 'must have a host with a dot in it, such as example.com',
  },
  options: ['protocols', 'host', 'port', 'dottedHost'],
  prepare(_target, _args: [], { protocols = ['http', 'https'], host, port, dottedHost = false }: UrlOptions) {
    demand(
      Array.isArray(protocols) &&
        protocols.length > 0 &&
        protocols.every((scheme) => typeof scheme === 'string' && SCHEME.test(scheme)),
      "protocols must be a list of schemes without the colon, such as ['https'].",
    );
    const isHost = typeof host === 'string' && WHOLE_HOST.test(host) && !UNPRINTABLE.test(host);
    const onlyHost = isHost ? canonicalHost(host) : undefined;
    demand(host === undefined || onlyHost, "host must be a host alone, such as 'example.com', with no scheme or port.");
    demand(
      port === undefined || (Number.isInteger(port) && port >= 0 && port <= MAX_PORT),
      `port must be a whole number from 0 to ${MAX_PORT}.`,
    );
    demandBoolean('dottedHost', dottedHost);
    demand(
      !(dottedHost && onlyHost && isBareName(onlyHost)),
      'has dottedHost and a host without a dot, so nothing passes. Remove one.',
    );
    const schemes = protocols.map((scheme: string) => scheme.toLowerCase());
    const hasPort = port !== undefined;
    const usual = onlyHost ? (hasPort ? 'hostAndPort' : 'host') : hasPort ? 'port' : 'default';
    const testFor = (needsDot: boolean): ((text: string) => boolean) =>
      unlessOverflow(urlTest(schemes, needsDot, onlyHost, port), false);
    const passesWithoutDot = dottedHost && testFor(false);
    return {
      params: {
        protocols: schemes,
        ...(onlyHost && { host }),
        ...(hasPort && { port }),
        ...(dottedHost && { dottedHost }),
      },
      variant: passesWithoutDot ? (text: string) => (passesWithoutDot(text) ? 'dottedHost' : usual) : usual,
      usualVariant: usual,
      test: testFor(dottedHost),
      format: 'uri',
      jsonSchema: () => ({ pattern: String.raw`^(?:${schemes.map(inAnyCase).join('|')})://[^\s/?#]\S*$` }),
    };
  },
});
