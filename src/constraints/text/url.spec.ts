import { describe, expect, it } from '@jest/globals';
import { Url } from 'nestjs-constraints/core';
import { messagesFor } from '../../../test/checking.js';
import { itJudgesStrings, problemWith } from '../../../test/conformance/string-rule.js';

describe('Url', () => {
  itJudgesStrings(Url(), {
    message: 'must be a valid URL (http, https)',
    good: [
      'https://shop.example/a?b=c#d',
      'HTTP://SHOP.EXAMPLE',
      'http://localhost:3000',
      'http://order_service:65535/',
      'http://shop.example./',
      'https://user:secret@shop.example',
      'http://192.0.2.7',
      'http://[2001:db8::7]:8080/',
      'https://müller.example/straße',
      'https://shop.example?to=a@b',
    ],
    bad: [
      'shop.example',
      '//shop.example',
      'https:shop.example',
      'https://xn--example.com',
      'https:///shop.example',
      'https://',
      'ftp://shop.example',
      'javascript:alert(1)',
      ' https://shop.example',
      'https://shop.example/a b',
      'https://shop.example/\n',
      'https://shop.example/\u00a0',
      'https://shop.example:65536',
      'https://shop.example:',
      'https://shop..example',
      'https://-shop.example',
      'https://shop.example\\@other.example',
      'https://sh%6fp.example',
      'https://sh<p.example',
      'http://256.0.2.7',
      'http://3221225991',
      'http://0xc0000207',
      'http://[2001:db8:::7]',
      `https://${'b'.repeat(64)}.example`,
    ],
  });
});

describe("Url({ protocols: ['git+ssh', 'WSS'] })", () => {
  itJudgesStrings(Url({ protocols: ['git+ssh', 'WSS'] }), {
    message: 'must be a valid URL (git+ssh, wss)',
    good: ['git+ssh://git@code.example/repo', 'wss://code.example', 'GIT+SSH://code.example'],
    bad: ['https://code.example', 'gittssh://code.example', 'git+ssh:///repo'],
  });
});

describe("Url({ host: 'Müller.example' })", () => {
  itJudgesStrings(Url({ host: 'Müller.example' }), {
    message: 'must be a valid URL (http, https) with the host Müller.example',
    good: ['https://müller.example/a', 'http://XN--MLLER-KVA.example:81'],
    bad: ['https://www.müller.example', 'https://müller.example@other.example', 'https://müller.example.other.example'],
  });
});

describe('Url({ port: 443 })', () => {
  itJudgesStrings(Url({ port: 443 }), {
    message: 'must be a valid URL (http, https) with the port 443',
    good: ['https://shop.example/a', 'http://shop.example:443'],
    bad: ['http://shop.example', 'https://shop.example:8443'],
  });
});

describe("Url({ host: 'shop.example', port: 81 })", () => {
  itJudgesStrings(Url({ host: 'shop.example', port: 81 }), {
    message: 'must be a valid URL (http, https) with the host shop.example and the port 81',
    good: ['http://shop.example:81/a'],
    bad: ['http://shop.example', 'http://other.example:81'],
  });
});

describe('a wrong declaration of Url', () => {
  it.each([
    [{ protocols: [] }, 'protocols must be a list'],
    [{ protocols: ['https:'] }, 'protocols must be a list'],
    [{ protocols: 'https' }, 'protocols must be a list'],
    [{ host: 'https://shop.example' }, 'host must be a host alone'],
    [{ host: '' }, 'host must be a host alone'],
    [{ port: '80' }, 'port must be a whole number'],
    [{ port: 65536 }, 'port must be a whole number'],
  ])('says how to fix %j', (options, problem) => {
    expect(problemWith(Url(options))).toContain(`@Url ${problem}`);
  });
});

describe('Url({ dottedHost: true })', () => {
  const messages = messagesFor(String, Url({ dottedHost: true }));

  it.each([
    'http://example.com',
    'https://EXAMPLE.com.:8443/a',
    'http://例え。テスト',
    'http://10.0.0.1',
    'http://[::1]',
  ])('takes %s', (text) => expect(messages(text)).toEqual([]));

  it.each(['http://intranet', 'http://localhost:3000/a.b', 'http://intranet./', 'http://a.b@intranet'])(
    'says that %s lacks a dot',
    (text) => expect(messages(text)).toEqual(['must have a host with a dot in it, such as example.com']),
  );

  it('has the usual message for any other fault', () => {
    expect(messages('ftp://intranet')).toEqual(['must be a valid URL (http, https)']);
  });

  it('is a mistake beside a host without a dot, or if it is no boolean', () => {
    expect(problemWith(Url({ dottedHost: true, host: 'localhost' }))).toContain('so nothing passes');
    expect(problemWith(Url({ dottedHost: 'yes' }))).toContain('dottedHost must be true or false');
  });
});
