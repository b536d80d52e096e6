// The page itself. Its script keeps to what the old browser inside CasparCG 2.2 understands.
import { hash } from 'node:crypto';

const STYLE = `
html, body { height: 100%; margin: 0; overflow: hidden; background: transparent; }
#band { position: fixed; left: 0; right: 0; overflow: hidden; }
#band.alert { background: #d7141a; color: #fff; }
#band.information { background: #ffdd00; color: #000; }
#words {
  position: absolute; left: 0; white-space: pre; will-change: transform;
  font-family: Arial, "Liberation Sans", Helvetica, sans-serif; font-weight: 700;
}
#picture { position: fixed; right: 5%; max-width: 40%; object-fit: contain; object-position: right bottom; }
`;

const SCRIPT = `
const [band, words, picture] = ['band', 'words', 'picture'].map((id) => document.getElementById(id));
const isAtTop = document.body.dataset.position === 'top';
let motion = null;
let watchdog = 0;

// Compression works in blocks of eight lines, so every edge falls between two blocks.
function lines(share) {
  return Math.max(8, Math.round((innerHeight * share) / 8) * 8);
}

function layOut() {
  const height = lines(1 / 12);
  const top = isAtTop ? lines(0.06) : lines(0.94) - height;
  const pictureHeight = lines(0.4);
  band.style.top = top + 'px';
  band.style.height = band.style.lineHeight = height + 'px';
  band.style.fontSize = Math.round(height * 0.62) + 'px';
  picture.style.height = pictureHeight + 'px';
  picture.style.top = (isAtTop ? top + height + 8 : top - pictureHeight - 8) + 'px';
}

function showPicture(id) {
  const address = id === null ? null : 'picture/' + id;
  if (address === picture.getAttribute('src')) return;
  picture.hidden = true;
  if (address) picture.src = address;
  else picture.removeAttribute('src');
}

function show(crawl) {
  clearTimeout(watchdog);
  if (motion) motion.cancel();
  band.hidden = !crawl;
  showPicture(crawl ? crawl.picture : null);
  if (!crawl) return;
  band.className = crawl.look;
  words.lang = crawl.language;
  words.textContent = crawl.text;
  motion = words.animate(
    { transform: ['translateX(100vw)', 'translateX(-100%)'] },
    { duration: crawl.travelMs, fill: 'both' },
  );
  motion.currentTime = crawl.elapsedMs;
  // If Tocsin is lost, the crawl ends as it would have, and no empty band stays on air.
  watchdog = setTimeout(() => show(null), crawl.ms - crawl.elapsedMs + 2000);
}

function listen() {
  const events = new EventSource('events');
  events.onmessage = (event) => show(JSON.parse(event.data));
  events.onerror = () => {
    events.close();
    setTimeout(listen, 1000);
  };
}

picture.onload = () => (picture.hidden = !picture.hasAttribute('src'));
addEventListener('resize', layOut);
layOut();
listen();
`;

const allowed = (source: string) => `'sha256-${hash('sha256', source, 'base64')}'`;

/** Styles are free, because OBS adds one of its own. */
export const PAGE_POLICY = `default-src 'none'; img-src 'self' data:; connect-src 'self'; style-src 'unsafe-inline'; script-src ${allowed(SCRIPT)}`;

export function pageHtml(position: 'top' | 'bottom'): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Tocsin crawl</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<body data-position="${position}">
<img id="picture" alt="" hidden>
<div id="band" hidden><span id="words"></span></div>
<script>${SCRIPT}</script>
</html>`;
}
