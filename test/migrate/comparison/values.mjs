// The values that a field is tried with: some for any field, and some for each of class-validator's rules.

const UUID = '0b9e8f5a-3c1d-4e2f-9a7b-6c5d4e3f2a1b';

const FOR_ANY = [
  ['abc', 1, true, 'Abcdef12345!xyz', '12', 0, 7, -1, 1.5, 1e21, false, '', ' ', ' Abc ', 'a'.repeat(300), '1', '1.5'],
  [
    'true',
    'false',
    'a,b',
    '2026-02-28T10:00:00.000Z',
    null,
    [],
    ['abc'],
    [1],
    [null],
    ['abc', 'abc'],
    [['abc']],
    {},
    { x: 1 },
    [{}],
  ],
].flat(1);

const DATES = [
  '2026-02-28',
  '2026-02-30',
  '2026-02-28T10:00',
  '2026-02-28 10:00:00+02:00',
  '2026-W09-6',
  '1969-01-01',
  '2199-01-01',
  1772272800000,
];

/** By the name of the rule's errors. The first passes the rule's plainest form. */
const FOR_RULE = {
  isEmail: [
    'sales@example.com',
    'Sales@Example.COM',
    'a@b',
    'a@b.c',
    'a@example.123',
    '"a b"@example.com',
    'ü@exämple.com',
    'a..b@example.com',
    'a@-x.com',
    'a@x_y.com',
  ],
  isUrl: [
    'https://example.com/a?b=1',
    'example.com',
    'http://intranet',
    'ftp://example.com',
    'http://127.0.0.1:3000',
    'http://a_b.example.com',
    'https://example.com/<a>',
    'https://user:pw@example.com',
    'HTTP://EXAMPLE.COM',
    'https://example.c',
    'https://example.com/a b',
    'http://[::1]/',
  ],
  isUuid: [
    UUID,
    UUID.toUpperCase(),
    UUID.replace('-4e', '-1e'),
    UUID.replace('-4e', '-0e'),
    UUID.replace('-9a', '-1a'),
    '00000000-0000-0000-0000-000000000000',
  ],
  isDate: DATES,
  isDateString: DATES,
  isIso8601: DATES,
  isRFC3339: ['2026-02-28T10:00:00Z'],
  isLength: ['❤️❤️', '😀😀'],
  maxLength: ['❤️❤️', '😀😀'],
  matches: ['abc123', 'AB-12', 'Abc123x', '12345', 'file', 'max', 'abc\n', 'xAB-12x'],
  isNumberString: ['-1.5', '.5', '1.', '1e3'],
  isInt: [2 ** 53, 12],
  isNumber: [1.25, 1.255],
  isDivisibleBy: [12, 12.5, -6],
  isMongoId: ['507f1f77bcf86cd799439011', '0x7f1f77bcf86cd799439011'],
  isPhoneNumber: ['+12125550123', '(212) 555-0123', '+493012345678'],
  isMobilePhone: ['13812345678', '+4915112345678'],
  isAlpha: ['ſ', 'K'],
  isLatLong: ['12.5,40.1'],
  isLatitude: [91],
  isLongitude: [181],
  isBase32: ['MFRGG==='],
  isBase58: ['3mJr7AoUXx2Wqd'],
  isBase64: ['YWJj'],
  isBIC: ['DEUTDEFF'],
  isBtcAddress: ['1BoatSLRHtKNngkdXEeobR76b53LETtpyT'],
  isCreditCard: ['4111111111111111'],
  isDataURI: ['data:text/plain;base64,YWJj'],
  isEAN: ['4006381333931'],
  isEthereumAddress: [`0x${'ab'.repeat(20)}`],
  isFqdn: ['example.com'],
  IsFirebasePushId: ['-M-Jh_1KAH5rYJF_7-kY'],
  isFullWidth: ['ａ'],
  isVariableWidth: ['ａa'],
  isMultibyte: ['ａ'],
  isSurrogatePair: ['😀'],
  isHSL: ['hsl(120,50%,50%)'],
  isHash: ['ab'.repeat(16)],
  isHexColor: ['#ff0000'],
  isIBAN: ['DE89370400440532013000'],
  isIp: ['192.0.2.1', 'fe80::1%eth0'],
  isIsbn: ['9783161484100'],
  isIsin: ['US0378331005'],
  isISO31661Alpha2: ['DE', 'de'],
  isISO31661Alpha3: ['DEU'],
  isISO31661Numeric: ['276'],
  isISO4217CurrencyCode: ['EUR'],
  isISO6391: ['de'],
  isISRC: ['USAT29900609'],
  isISSN: ['0378-5955'],
  isIdentityCard: ['99999999R'],
  isJson: ['{"a":1}'],
  isJwt: ['eyJhIjoxfQ.eyJhIjoxfQ.YWJj'],
  isLocale: ['de-DE'],
  isMacAddress: ['00:00:5e:00:53:01'],
  isMagnetURI: [`magnet:?xt=urn:btih:${'ab'.repeat(20)}`],
  isMilitaryTime: ['09:30'],
  isMimeType: ['text/plain'],
  isPassportNumber: ['C26VMVVC3'],
  isPostalCode: ['10115'],
  isRgbColor: ['rgb(1,2,3)'],
  isSemVer: ['1.2.3'],
  isTaxId: ['01-1234567'],
  isTimeZone: ['Europe/Berlin'],
  isUppercase: ['ABC'],
};

/** The values at and beside a rule's arguments. */
function around(argument) {
  if (typeof argument === 'number') {
    const near = [argument, argument - 1, argument + 1];
    return [...near, ...near.filter((size) => size >= 0 && size < 5000).map((size) => 'a'.repeat(size))];
  }
  if (argument instanceof Date) return [0, -1, 1].map((step) => new Date(argument.getTime() + step).toISOString());
  if (typeof argument !== 'object' || argument === null)
    return ['string', 'boolean'].includes(typeof argument) ? [argument] : [];
  const members = Object.values(argument).filter((each) => ['string', 'number'].includes(typeof each));
  return [...members.slice(0, 4), ...members.slice(4).slice(-2)];
}

function asText(value) {
  if (Array.isArray(value))
    return value.length > 0 ? value.map(asText).filter((each) => each !== undefined) : undefined;
  if (value === null) return undefined;
  return typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, asText(each)]))
    : String(value);
}

/** `rules` have a `name`, `constraints` and `each`. Absent is among the values, and comes last. */
export function valuesFor(rules, isText, extra = []) {
  const own = rules.flatMap(({ name, constraints, each }) => {
    const values = [...(FOR_RULE[name] ?? []), ...(constraints ?? []).flatMap(around)];
    const sizes = name.startsWith('array')
      ? values.filter((size) => Number.isInteger(size) && size >= 0 && size < 20)
      : [];
    const lists = sizes.map((size) => Array.from({ length: size }, (_, index) => `a${index}`));
    return [
      ...lists,
      ...(each || name.startsWith('array') ? [...values.map((value) => [value]), ...values.slice(0, 1)] : values),
    ];
  });
  const all = [...own, ...FOR_ANY, ...extra].map((value) => (isText ? asText(value) : value));
  const sendable = all.filter(
    (value) => value !== undefined && !(isText && /^(?:\[\]|\[?\{\}\]?)$/.test(JSON.stringify(value))),
  );
  return [...new Map(sendable.map((value) => [JSON.stringify(value), value])).values(), undefined];
}
