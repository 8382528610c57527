import {
  Base64,
  Bic,
  Contains,
  CountryCode,
  CreditCardNumber,
  CurrencyCode,
  Ean,
  Email,
  Hostname,
  Iban,
  IpAddress,
  Isbn,
  Json,
  Jwt,
  LuhnCheck,
  MongoId,
  Normalized,
  Pattern,
  PhoneNumber,
  Url,
  UsState,
  Uuid,
} from 'nestjs-constraints/core';

export class RightUse {
  @Contains('@') @Contains(['a', 'b'] as const, { min: 1, ignoreCase: true }) contains?: string;
  @Normalized() @Normalized({ form: 'NFKC' }) normalized?: string;
  @Url({ dottedHost: true }) publicUrl?: string;
  @Uuid({ versions: 'any' }) guid?: string;
  @Base64({ urlSafe: true }) base64?: string;
  @Bic() bic?: string;
  @CountryCode() countryCode?: string;
  @CreditCardNumber() creditCardNumber?: string;
  @CurrencyCode() currencyCode?: string;
  @Ean({ type: 8 }) ean?: string;
  @Email() email?: string;
  @Hostname() hostname?: string;
  @Iban() iban?: string;
  @IpAddress({ version: 6 }) ipAddress?: string;
  @Isbn({ type: 13 }) isbn?: string;
  @Json() json?: string;
  @Jwt() jwt?: string;
  @LuhnCheck() luhnCheck?: string;
  @MongoId() mongoId?: string;
  @Pattern(/[a-z]+/) pattern?: string;
  @PhoneNumber() phoneNumber?: string;
  @Url({ protocols: ['https'], host: 'shop.example', port: 443 }) url?: string;
  @UsState() usState?: string;
  @Uuid({ versions: [4, 7] }) uuid?: string;
  @Email({ message: 'is no address' }) nullable!: string | null;
}

export class WrongUse {
  // @ts-expect-error not a string
  @Contains('a') contains?: string[];
  // @ts-expect-error the part is missing
  @Contains() containsNothing?: string;
  // @ts-expect-error not a string
  @Normalized() normalized?: number;
  // @ts-expect-error no such form
  @Normalized({ form: 'nfc' }) lowerForm?: string;
  // @ts-expect-error the only word is 'any'
  @Uuid({ versions: 'all' }) guid?: string;
  // @ts-expect-error not a string
  @Base64() base64?: number;
  // @ts-expect-error not a string
  @Bic() bic?: number;
  // @ts-expect-error not a string
  @CountryCode() countryCode?: number;
  // @ts-expect-error not a string
  @CreditCardNumber() creditCardNumber?: number;
  // @ts-expect-error not a string
  @CurrencyCode() currencyCode?: number;
  // @ts-expect-error not a string
  @Ean() ean?: number;
  // @ts-expect-error not a string
  @Email() email?: number;
  // @ts-expect-error not a string
  @Hostname() hostname?: number;
  // @ts-expect-error not a string
  @Iban() iban?: number;
  // @ts-expect-error not a string
  @IpAddress() ipAddress?: number;
  // @ts-expect-error not a string
  @Isbn() isbn?: number;
  // @ts-expect-error not a string
  @Json() json?: number;
  // @ts-expect-error not a string
  @Jwt() jwt?: number;
  // @ts-expect-error not a string
  @LuhnCheck() luhnCheck?: number;
  // @ts-expect-error not a string
  @MongoId() mongoId?: number;
  // @ts-expect-error not a string
  @Pattern(/[a-z]+/) pattern?: number;
  // @ts-expect-error not a string
  @PhoneNumber() phoneNumber?: number;
  // @ts-expect-error not a string
  @Url() url?: number;
  // @ts-expect-error not a string
  @UsState() usState?: number;
  // @ts-expect-error not a string
  @Uuid() uuid?: number;
  // @ts-expect-error a list needs Each
  @Email() list?: string[];
  // @ts-expect-error not an expression
  @Pattern('[a-z]+') text?: string;
  // @ts-expect-error no such version
  @Uuid({ versions: [9] }) id?: string;
  // @ts-expect-error no such version
  @IpAddress({ version: 5 }) address?: string;
  // @ts-expect-error no such type
  @Ean({ type: 14 }) barcode?: string;
  // @ts-expect-error no such option
  @Url({ protocol: 'https' }) link?: string;
}
