import { expect, it } from 'vitest';
import {
  chiSquareTail,
  fisherTail,
  normalCdf,
  normalQuantile,
  studentCdf,
  studentQuantile,
} from '../../src/math/distributions';
import { logGamma } from '../../src/math/special';
import { expectRelative } from '../support/close';

// Each expected value is R 4.2's, from the call that names the case.
it.each([
  ['pnorm(-1.3)', normalCdf(-1.3), 0.09680048458561],
  ['pnorm(-12)', normalCdf(-12), 1.7764821120777e-33],
  ['qnorm(0.975)', normalQuantile(0.975), 1.9599639845401],
  ['qnorm(1e-12)', normalQuantile(1e-12), -7.0344838253011],
  ['qt(0.975, 1)', studentQuantile(0.975, 1), 12.706204736175],
  ['qt(0.975, 7.3)', studentQuantile(0.975, 7.3), 2.3450667365477],
  ['qt(1e-6, 2.5)', studentQuantile(1e-6, 2.5), -220.17342917824],
  ['qt(0.995, 5000)', studentQuantile(0.995, 5000), 2.5768129665563],
  ['pt(-2.2, 11.5)', studentCdf(-2.2, 11.5), 0.024533762325482],
  ['1 - pchisq(70, 51)', chiSquareTail(70, 51), 0.039854032817374],
  ['1 - pchisq(3286.8, 3000)', chiSquareTail(3286.8, 3000), 0.00015954014700126],
  ['1 - pchisq(0.3, 1)', chiSquareTail(0.3, 1), 0.58388242077037],
  ['1 - pf(1.4, 51, 812.3)', fisherTail(1.4, 51, 812.3), 0.036702475762337],
  ['1 - pf(9, 1, 3)', fisherTail(9, 1, 3), 0.057668885622437],
  ['lgamma(0.3)', logGamma(0.3), 1.0957979948181],
  ['lgamma(200.5)', logGamma(200.5), 860.58220350978],
])('matches R on %s', (_, ours, expected) => expectRelative(ours, expected, 1e-10));

it('gives the limits at the ends of the range', () => {
  expect([normalCdf(-Infinity), studentCdf(Infinity, 3), studentCdf(0, 3)]).toEqual([0, 1, 0.5]);
  expect([chiSquareTail(0, 4), fisherTail(0, 2, 5), fisherTail(Infinity, 2, 5)]).toEqual([1, 1, 0]);
});
