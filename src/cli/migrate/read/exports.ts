// What each export of class-validator and class-transformer can do to a class. An export that is not listed here
// counts as the worst case. A test checks these lists against the installed packages.
import type { PackageExport } from '../../source/read/origins.js';

export type ExportKind =
  /** Records a rule or a transform on a class. */
  | 'decorator'
  /** Runs class-validator's rules on its first argument. */
  | 'validates'
  /** Runs class-transformer's decorators on what it is given. */
  | 'transforms'
  /** One of Nest's pipes that run class-validator. */
  | 'pipe'
  /** Copies or adds rules, for a mapped type of the app's own. */
  | 'copies'
  /** Can read or run the rules of any class. */
  | 'opaque'
  /** Never looks at a class's decorators. */
  | 'inert';

const words = (text: string): string[] => text.trim().split(/\s+/);

const RULES = words(`
  Allow IsDefined IsOptional Validate ValidateBy ValidateIf ValidateNested ValidatePromise Equals NotEquals IsEmpty
  IsNotEmpty IsIn IsNotIn IsBoolean IsDate IsNumber IsEnum IsInt IsString IsArray IsObject IsNotEmptyObject IsInstance
  IsDivisibleBy IsPositive IsNegative Max Min MinDate MaxDate IsLatLong IsLatitude IsLongitude ArrayContains
  ArrayNotContains ArrayNotEmpty ArrayMinSize ArrayMaxSize ArrayUnique Contains NotContains Length MaxLength MinLength
  Matches IsAlpha IsAlphanumeric IsDecimal IsAscii IsBase32 IsBase58 IsBase64 IsByteLength IsCreditCard IsCurrency
  IsEmail IsFQDN IsFullWidth IsHalfWidth IsVariableWidth IsHexColor IsHexadecimal IsMACAddress IsIP IsPort IsISBN IsISIN
  IsISO8601 IsJSON IsJWT IsLowercase IsUppercase IsMobilePhone IsISO31661Alpha2 IsISO31661Alpha3 IsISO31661Numeric
  IsMongoId IsMultibyte IsSurrogatePair IsUrl IsUUID IsFirebasePushId IsPhoneNumber IsMilitaryTime IsHash IsISSN
  IsDateString IsBooleanString IsNumberString IsBIC IsBtcAddress IsDataURI IsEAN IsEthereumAddress IsHSL IsIBAN
  IsIdentityCard IsISRC IsLocale IsMagnetURI IsMimeType IsOctal IsPassportNumber IsPostalCode IsRFC3339 IsRgbColor
  IsSemVer IsStrongPassword IsTimeZone IsTaxId IsISO4217CurrencyCode IsISO6391`);

/** Most rules come with a function that tests one value, as `isEmail` does for `IsEmail`. */
const PREDICATES = RULES.filter((name) => !/^(?:Validate|Allow|IsOptional)/.test(name)).map((name) =>
  name.replace(/^./, (first) => first.toLowerCase()),
);

const VALIDATING = ['validate', 'validateSync', 'validateOrReject'];

const EXPORTS: Readonly<Record<string, Partial<Record<ExportKind, readonly string[]>>>> = {
  'class-validator': {
    decorator: [...RULES, 'registerDecorator'],
    validates: VALIDATING,
    opaque: words('Validator MetadataStorage getMetadataStorage registerSchema'),
    inert: [
      ...PREDICATES,
      ...words(`isURL isValidationOptions buildMessage useContainer getFromContainer ValidatorConstraint
        ValidationError ValidationTypes`),
    ],
  },
  'class-transformer': {
    decorator: words('Type Transform Expose Exclude'),
    transforms: words(`plainToInstance plainToClass plainToClassFromExist instanceToPlain classToPlain
      classToPlainFromExist instanceToInstance classToClassFromExist serialize deserialize deserializeArray
      ClassTransformer TransformInstanceToInstance TransformInstanceToPlain TransformPlainToInstance`),
    inert: ['TransformationType'],
  },
  // An earlier run has switched these calls, and they still decide what the classes that they check must become.
  'nestjs-constraints/class-validator': { validates: VALIDATING },
  '@nestjs/common': { pipe: ['ValidationPipe', 'ParseArrayPipe'] },
  '@nestjs/mapped-types': {
    copies: words('inheritValidationMetadata applyIsOptionalDecorator applyValidateIfDefinedDecorator'),
  },
};

/** `class-validator` or `class-transformer`, if the specifier names one of them or a file in it. */
export function libraryOf(specifier: string): string | undefined {
  return /^class-(?:validator|transformer)(?=\/|$)/.exec(specifier)?.[0];
}

/** `undefined` for an export that is not listed. */
export function kindOfExport({ module, name }: PackageExport): ExportKind | undefined {
  const kinds = Object.hasOwn(EXPORTS, module) ? Object.entries(EXPORTS[module] as object) : [];
  const [kind] = (kinds as [ExportKind, string[]][]).find(([, names]) => names.includes(name)) ?? [];
  // The names of the rules, such as `IS_EMAIL`.
  return kind ?? (module === 'class-validator' && /^[A-Z][A-Z\d_]+$/.test(name) ? 'inert' : undefined);
}
