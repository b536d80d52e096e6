// The manual offers this path to programmers.
export * from '../notify/group/messages.ts';
