// IPAWS and the Weather Service as they really behave.
import { describe, expect, test } from 'vitest';
import { cancelsAddress } from '../../src-main/feeds/nws/cancels.ts';
import { FeedSimulator } from '../../src-main/feeds/simulators/feed-simulator.ts';
import { WebServer } from '../../src-main/feeds/simulators/web-server.ts';
import { capTime, freshXml, MINUTE } from '../support/cap.ts';
import { distinctXml, feedStation, morePolls, running } from '../support/feed-station.ts';
import { until } from '../support/tocsin.ts';

describe('IPAWS', () => {
  async function refusing(context, refusal) {
    const state = { isListed: true, refusal };
    const server = await running(
      context,
      new WebServer(({ url }) => {
        if (url.pathname !== '/feed') return state.refusal ?? { body: distinctXml('live') };
        return {
          body: `<feed>${state.isListed ? '<entry><link href="/eas/1"/></entry>' : ''}</feed>`,
        };
      }),
    );
    const sources = [{ type: 'ipaws', url: `${server.origin}/feed`, trust: 'unsigned' }];
    const station = await feedStation(context, { sources }).start();
    await station.shows('IPAWS', 'warning', /cannot be fetched/);
    return { state, station };
  }

  test.for([
    [403, '{"message":"Forbidden"}'],
    [403, '{"message":"The token has already expired. Sign in."}'],
    [403, '<html>This session has already expired.</html>'],
    [401, '{"message":"The key has already expired."}'],
    [404, ''],
    [410, ''],
    [200, `<html>${'<div>'.repeat(100)}`],
  ])('an alert is not lost to the answer %i %s', async ([status, body], context) => {
    const { state, station } = await refusing(context, { status, body });
    state.refusal = null;
    await station.logged({ kind: 'queued', identifier: 'live' });
  });

  test('the log tells of an entry that left the index before it could be fetched', async (context) => {
    const { state, station } = await refusing(context, { status: 403 });
    state.isListed = false;
    const { reason } = await station.logged({ kind: 'note', source: 'IPAWS' });
    expect(reason).toMatch(/1 of .* were missed.*eas\/1.*403/);
  });

  test('the catch-up says what it got, and that alerts may have been missed', async (context) => {
    const feed = await running(context, new FeedSimulator('ipaws'));
    const station = feedStation(context, {
      sources: [{ type: 'ipaws', url: feed.url, trust: 'unsigned' }],
    });
    station.aheadMs = -60 * MINUTE;
    await station.start();
    await morePolls(feed);
    feed.publish(distinctXml('missed'), Date.now() - 45 * MINUTE);
    station.aheadMs = 0;
    const { reason } = await station.logged({ kind: 'note', source: 'IPAWS' });
    expect(reason).toMatch(/gap from .* it gave 1\..*may have been missed/);
  });
});

describe('the Weather Service', () => {
  const sent = capTime(Date.now() - MINUTE);
  const cancelOf = (identifier) =>
    freshXml({
      identifier: `cancel-${identifier}`,
      msgType: 'Cancel',
      references: `tests@tocsin.example,${identifier},${sent}`,
      infos: [],
    });
  const isCancelList = ({ url }) => url.pathname === '/alerts';
  const holdsOf = ({ station }) =>
    [...station.runner.state.waiting].flatMap(({ holds }) => holds.map(({ kind }) => kind));

  async function setUp(context, rule = { mode: 'timed', delaySeconds: 600 }) {
    const feed = await running(context, new FeedSimulator('nws'));
    const sources = [{ type: 'nws', contact: 'chief@kxyz.example', url: feed.url }];
    const number = feed.publish(distinctXml('warning', { sent }));
    return { feed, number, station: feedStation(context, { sources, forward: [rule] }) };
  }

  test.for([
    ['/alerts/active?area=OK,TX', 'area=OK%2CTX'],
    ['/alerts/active.atom?zone=OKC109', 'zone=OKC109'],
    ['/alerts/active/zone/OKC109', 'zone=OKC109'],
    ['/alerts?active=true&area=OK', 'area=OK'],
  ])('the Cancels are asked for as narrowly as %s', ([path, narrowing]) => {
    const url = cancelsAddress(
      new URL(path, 'http://127.0.0.1'),
      Date.parse('2026-05-20T10:00:00Z'),
    );
    expect(url.pathname + url.search).toBe(
      `/alerts?${narrowing}&message_type=cancel&start=2026-05-20T10%3A00%3A00Z`,
    );
  });

  test('a Cancel withdraws the alert that waits, and old ones stay out of the log', async (context) => {
    const { feed, number, station } = await setUp(context);
    feed.publish(cancelOf('yesterday'), Date.now() - 300 * MINUTE);
    await (await station.start()).logged({ kind: 'queued' });
    feed.publish(cancelOf('warning'));
    feed.unlisted.add(number);
    await station.logged({ kind: 'cancelled', identifier: 'warning' });
    await morePolls(feed);
    expect(station.identifiers({ kind: 'received' })).toEqual(['warning', 'cancel-warning']);
  });

  test('an alert that a stale list still has does not air beside its Cancel', async (context) => {
    const { feed, station } = await setUp(context, { mode: 'auto' });
    feed.publish(cancelOf('warning'));
    await (await station.start()).logged({ kind: 'cancelled', identifier: 'warning' });
    expect(station.log({ kind: 'air-start' })).toEqual([]);
  });

  test.for(['error', 'busy', 'page', 'stall'])(
    'alerts still arrive when the list of Cancels meets the mishap %s',
    async (mishap, context) => {
      const { feed, station } = await setUp(context);
      station.quick = { timeoutSeconds: 3 };
      feed.server.mishap = (asked) => (isCancelList(asked) ? mishap : null);
      await (await station.start()).logged({ kind: 'queued' });
      await station.shows('NWS', 'warning', /list of Cancels/);
      feed.server.mishap = () => null;
      await station.shows('NWS', 'ok');
    },
  );

  test('a Cancel arrives while the active list cannot be read', async (context) => {
    const { feed, station } = await setUp(context);
    await (await station.start()).logged({ kind: 'queued' });
    feed.server.mishap = ({ url }) => (url.pathname === '/alerts/active' ? 'error' : null);
    await station.shows('NWS', 'fault');
    feed.publish(cancelOf('warning'));
    await station.logged({ kind: 'cancelled', identifier: 'warning' });
  });

  test('a waiting alert is held while it is off the list, also across a restart', async (context) => {
    const { feed, number, station } = await setUp(context);
    await (await station.start()).logged({ kind: 'queued' });
    await station.stop();
    feed.unlisted.add(number);
    await station.start();
    await until(() => holdsOf(station).includes('unlisted'), 'the hold', 30);
    await station.stop();
    feed.unlisted.clear();
    await station.start();
    await until(() => holdsOf(station).length === 0, 'the hold to lift', 30);
    expect(station.station.runner.state.waiting.size).toBe(1);
  });

  test.for(['error', 'half', 'empty', 'page'])(
    'the mishap %s in the list holds nothing',
    async (mishap, context) => {
      const { feed, number, station } = await setUp(context);
      for (let n = 0; n < 5; n++) feed.publish(distinctXml(`other-${n}`));
      await (await station.start()).logged({ kind: 'queued' }, 6);
      feed.server.mishap = (asked) => (isCancelList(asked) ? null : mishap);
      feed.unlisted.add(number);
      await morePolls(feed);
      expect(holdsOf(station)).toEqual([]);
      feed.server.mishap = () => null;
      await until(() => holdsOf(station).length > 0, 'the hold', 30);
      expect(holdsOf(station)).toEqual(['unlisted']);
    },
  );
});
