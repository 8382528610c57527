import { describe, expect, it } from '@jest/globals';
import { runInThisContext } from 'node:vm';
import { mayInitialise, mayUseInstance } from './class-source.js';

const classWith = (body) => runInThisContext(`{ let alias; const name = () => 'a'; (class { ${body} }) }`);

describe("a class's source", () => {
  it.each([
    'a; b = 1;',
    '/** See #12: this is no `constructor`. */ a; // nor this\n b = "x";',
    'a; get b() { return this.a; } c() { return super.toString(); }',
    'static { alias = this; } a;',
    'static { name(this, "Dto"); } a;',
    'a; static describe() { return { a: () => this }; }',
  ])('shows that nothing uses the instance, or gives a value to a, in: %s', (body) => {
    expect([mayUseInstance(classWith(body)), mayInitialise(classWith(body), 'a')]).toEqual([false, false]);
  });

  it.each([
    'constructor() {}',
    '"constructor"() {}',
    '#a;',
    'a = () => this;',
    'a = "//" + this.b;',
    'a = `\n// ${this.b}\n`;',
    'a = /[/*]/.test(this.b); /* b */',
    'a = eval("th" + "is");',
  ])('leaves open that the instance is used in: %s', (body) => {
    expect(mayUseInstance(classWith(body))).toBe(true);
  });

  it.each(['a = 1;', 'a /* a; */ = 1;', "'a' = 1;", '[name()] = 1;', '\\u0061 = 1;', 'b = "a;"; a\n= 1'])(
    'leaves open that a has a default in: %s',
    (body) => {
      expect(mayInitialise(classWith(body), 'a')).toBe(true);
    },
  );
});
