import { demand } from '../../declaration/problems.js';
import { defineBuiltIn } from '../kit/define-built-in.js';
import { IPV4, IPV6 } from './ip-patterns.js';
import { matching } from './matching.js';

export interface IpAddressOptions {
  /** The IP version. By default both pass. */
  version?: 4 | 6;
}

/** The string is an IP address, with no brackets, zone or prefix length, and no octet padded with 0. Null and absent pass. */
export const IpAddress = defineBuiltIn({
  name: 'IpAddress',
  accepts: ['string'],
  message: { default: 'must be a valid IP address', version: 'must be a valid IPv{version} address' },
  options: ['version'],
  prepare(_target, _args: [], { version }: IpAddressOptions) {
    if (version === undefined) return matching(new RegExp(`${IPV4.source}|${IPV6.source}`));
    demand(version === 4 || version === 6, 'version must be the number 4 or 6. Leave it out to take either.');
    return {
      ...matching(version === 4 ? IPV4 : IPV6),
      params: { version },
      variant: 'version',
      format: `ipv${version}`,
    };
  },
});
