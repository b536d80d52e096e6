// The manual offers this path to programmers.
export * from '../kit/charset.ts';
