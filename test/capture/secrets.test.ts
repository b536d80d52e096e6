import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mask } from '../../src-main/capture/mask.ts';
import { settingsShape } from '../../src-main/station/settings/load.ts';
import { redact } from '../../src-main/text/secrets.ts';

test.for([
  ['url', 'https://hooks.example/services/T1/B2/Xy77k', 'https://hooks.example/•••'],
  ['ackUrl', 'https://hub.example:8443?key=Xy77k', 'https://hub.example:8443/•••'],
  ['url', 'http://source:Xy77k@radio.example:8000/', 'http://•••@radio.example:8000/'],
  ['url', 'http://source:Xy/77k@radio.example/live', '•••'],
  ['url', 'http://source:a@Xy77k@radio.example', 'http://•••@radio.example'],
  ['url', 'hooks.example/services/Xy77k', '•••'],
  ['proxy', 'bob:Xy77k@proxy.example:3128', '•••'],
  ['host', 'Xy77k@mail.example', '•••'],
  ['host', 'mail.example', 'mail.example'],
  ['key', '-----BEGIN PRIVATE KEY-----\nXy77k', '•••'],
  ['pin', 4711, '•••'],
  ['PassWord', { value: 'Xy77k' }, '•••'],
  ['command', ['curl', '-u', 'bob:Xy77k', 7], ['curl', '•••', '•••', '•••']],
  ['command', 'curl -pXy77k', 'curl •••'],
  ['command', ['KEY=Xy77k', 'run'], ['•••', '•••']],
  ['onAir', 'PS 1! LO eas Xy77k! LB on air!', 'PS 1! LO eas •••! LB on air!'],
  ['waiting', 'AUTH Xy77k WAITING {event}', 'AUTH ••• WAITING {event}'],
  ['idle', 'LOGIN bob Xy77k', 'LOGIN ••• •••'],
  ['show', 'GET /?token=Xy77k&text={text}', 'GET /?token=•••&text={text}'],
  ['show', 'Authorization: Bearer Xy77k\r\n{text}', 'Authorization: Bearer •••\r\n{text}'],
  ['show', 'BYPASS OFF KEY ON {text}', 'BYPASS OFF KEY ON {text}'],
])('%s of %j is shown as %j', ([key, value, shown]) => {
  expect(redact({ [key]: value }).shown).toEqual({ [key]: shown });
});

test('every setting whose hint speaks of a secret is hidden', () => {
  const keys = new Set();
  JSON.stringify(settingsShape(), (key, value) => {
    const isText = value?.type === 'string' && !value.enum;
    if (
      isText &&
      /password|secret|token|bearer|community|\bPIN\b|HMAC|AES|SHA/.test(value.description)
    )
      keys.add(key);
    return value;
  });
  expect(keys.size).toBeGreaterThan(8);
  for (const key of keys) expect(redact({ [key]: 'Xy77k' }).shown, key).toEqual({ [key]: '•••' });
});

test('a secret is also hidden as a server would repeat it, and where a quotation is cut', () => {
  const settings = { password: 'pässe "mot"', url: 'http://bob:a%40b-cdef@radio.example/' };
  const mask = new Mask(redact(settings).secrets);
  const forms = [
    'pässe "mot"',
    'pässe \\"mot\\"',
    'pÃ¤sse "mot"',
    'p%C3%A4sse%20%22mot%22',
    'a@b-cdef',
    btoa('bob:a@b-cdef'),
  ];
  for (const form of forms) expect(mask.hide(`refused ${form}.`)).toBe('refused •••.');
  expect(mask.hide('It refused "LOGIN pässe…". Check it.')).toBe(
    'It refused "LOGIN •••…". Check it.',
  );
});

test('any JSON can be sifted, and a password in it is never shown', () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.constantFrom('url', 'command', 'show', 'host'), (value, key) => {
      const { shown, secrets } = redact({ [key]: value, inner: [{ password: [value, 'Xy77k'] }] });
      expect(JSON.stringify(shown)).not.toContain('Xy77k');
      expect(new Mask(secrets).hide('- Xy77k -')).not.toContain('Xy77k');
    }),
  );
});

test("a command's passwords are hidden in messages, and its plain words and hosts are not", () => {
  const source = 'http://bob:Xy77k@127.0.0.1:8000/air-7Kq2';
  const command = ['play', '-v', 'error', source, '--password', 'hunter', 'echo "cannot open"'];
  const said = `error: cannot open ${source} with hunter. Connected to 127.0.0.1:8000`;
  expect(new Mask(redact({ command }).secrets).hide(said)).toBe(
    'error: cannot open http://•••@127.0.0.1:8000••• with •••. Connected to 127.0.0.1:8000',
  );
});
