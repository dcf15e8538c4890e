import { expect, it } from 'vitest';
import { checkOptions, integer, oneOf } from '../../src/core/options';

const check = (options) => checkOptions('f', options, { bandwidth: integer(1), ends: oneOf('a', 'b') });

it('suggests the option nearest to a misspelt one', () => {
  expect(() => check({ bandwith: 3 })).toThrow('f: unknown option "bandwith". Did you mean "bandwidth"?');
});

it('lists the options when none is near, and knows none by inheritance', () => {
  expect(() => check({ toString: 3 })).toThrow('Choose from bandwidth, ends.');
});

it.each([[2.5], [NaN], ['3'], [null]])('quotes the bad value %s', (bandwidth) => {
  expect(() => check({ bandwidth })).toThrow(new RegExp(`whole number of 1 or more, not "?${bandwidth}`));
});

it('treats undefined as not given', () => {
  expect(Object.keys(check({ bandwidth: undefined, ends: 'a' }))).toEqual(['ends']);
});
