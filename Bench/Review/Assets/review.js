import { byId, clock, element, showProblem } from './bench.js';
import { Chart } from './chart.js';

const POLL_MS = 1000;
const EPISODES_LISTED = 500;
const USUAL_WAVE_SECONDS = 12;
const LEAST_TREND_RANGES = { ecg: 20, pleth: 10, abp: 40, resp: 10, temp: 2 };
const LEAST_WAVE_RANGES = { mV: 1, uV: 1000, mmHg: 20, degC: 2 };
const FILTERS = {
  all: () => true,
  grave: episode => episode.alarm.priority === 'high',
  patient: episode => !episode.alarm.isTechnical,
  technical: episode => episode.alarm.isTechnical,
};

async function ask(path) {
  const response = await fetch(path).catch(() => { throw new Error('The review has stopped. Start it again, and reload this page.'); });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

/** A chart and the stretch of the recording that it shows. */
class View {
  from = 0;
  to = 0;
  #data;
  #requests = 0;

  constructor(name, { laneHeight, minSeconds, maxSeconds, leastRange }) {
    Object.assign(this, { name, minSeconds, maxSeconds, leastRange });
    this.chart = new Chart(byId(name), laneHeight, seconds => showMoment(seconds), (from, to) => this.show((from + to) / 2, to - from));
    byId(`${name}-in`).onclick = () => this.show(waves.centre, this.seconds / 2);
    byId(`${name}-out`).onclick = () => this.show(this.centre, this.seconds * 2);
  }

  get seconds() { return this.to - this.from; }

  get centre() { return (this.from + this.to) / 2; }

  async show(centre = this.centre, seconds = this.seconds) {
    const length = Math.min(Math.max(seconds, this.minSeconds), this.maxSeconds, record.durationSeconds);
    const from = this.from = Math.max(0, Math.min(centre - length / 2, record.durationSeconds - length));
    const to = this.to = from + length;
    const request = ++this.#requests;
    const data = await ask(`${this.name}?from=${from}&to=${to}&columns=${this.chart.columns}`);
    if (request !== this.#requests) return;
    this.#data = { ...data, from, to };
    redraw();
  }

  draw(extras) {
    if (this.#data) this.chart.draw({ ...this.#data, ...extras, leastRange: this.leastRange });
  }
}

window.onunhandledrejection = ({ reason }) => showProblem(reason.message);
const record = await ask('record');
const trends = new View('trends', {
  laneHeight: 58, minSeconds: 30, maxSeconds: Infinity, leastRange: lane => LEAST_TREND_RANGES[lane.kind],
});
const waves = new View('waves', {
  laneHeight: 84, minSeconds: 1, maxSeconds: record.maxWaveSeconds, leastRange: lane => LEAST_WAVE_RANGES[lane.units],
});
let episodes = [];
let listed;

function showMoment(seconds) {
  waves.show(seconds);
  if (waves.centre < trends.from || waves.centre > trends.to) trends.show(waves.centre);
  history.replaceState(null, '', `#${waves.centre.toFixed(1)}`);
}

// The file's start is wall-clock time with no zone, so it is kept clear of the browser's.
const wallClock = seconds => new Date(Date.parse(`${record.start}Z`) + seconds * 1000).toISOString().slice(0, 19).replace('T', ' ');

function redraw() {
  const shown = episodes.filter(FILTERS[byId('filter').value]);
  trends.draw({ episodes: shown, marked: waves });
  waves.draw({ episodes: shown });
  byId('moment').textContent = `${clock(waves.from)} to ${clock(waves.to)}${record.start ? ` (${wallClock(waves.from)})` : ''}`;
  listEpisodes(shown.filter(episode => episode.from <= trends.to && episode.to >= trends.from));
}

function listEpisodes(inView) {
  const first = inView.slice(0, EPISODES_LISTED);
  byId('count').textContent = inView.length === 0 ? 'None in this stretch.'
    : `${inView.length} in this stretch${inView.length > first.length ? `; zoom in to list those after the first ${first.length}` : ''}.`;

  // Rebuilding an unchanged list would lose the keyboard's place in it.
  const content = JSON.stringify(first);
  if (content === listed) return;
  listed = content;
  byId('episodes').replaceChildren(...first.map(({ alarm, from, to, isSuppressed, reason }) =>
    element('li', { className: isSuppressed ? 'suppressed' : alarm.priority }, element('button', { onclick: () => showMoment(from) },
      element('time', {}, clock(from)),
      element('span', {}, element('b', {}, alarm.text),
        element('span', { className: 'dim' }, isSuppressed ? ' withheld' : ` for ${clock(Math.round(to - from))}`)),
      element('small', { className: 'dim' }, reason)))));
}

async function followAnalysis() {
  const { isDone, problem, analysedSeconds, episodes: found } = await ask('findings');
  episodes = found.map(episode => ({ ...episode, to: episode.to ?? Math.max(episode.from, analysedSeconds) }));
  showProblem(problem ?? record.warning);
  await Promise.all([trends.show(), waves.show()]);
  byId('analysis').textContent = isDone
    ? `Analysed to ${clock(analysedSeconds)}`
    : `Analysing: ${Math.floor(100 * analysedSeconds / record.durationSeconds)} %`;
  if (!isDone) setTimeout(followAnalysis, POLL_MS);
}

const page = direction => showMoment(waves.centre + direction * waves.seconds / 2);
byId('earlier').onclick = () => page(-1);
byId('later').onclick = () => page(1);
document.onkeydown = ({ key, target, altKey }) => {
  const direction = { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (direction && !altKey && !target.matches('input, select')) page(direction);
};
byId('go').onchange = ({ target }) => {
  const seconds = target.value.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const isValid = seconds >= 0 && seconds <= record.durationSeconds;
  target.ariaInvalid = !isValid;
  if (isValid) showMoment(seconds);
};
byId('trends-all').onclick = () => trends.show(0, Infinity);
byId('filter').onchange = redraw;
window.onresize = () => [trends, waves].forEach(view => view.show());
window.onhashchange = () => showMoment(Number(location.hash.slice(1)) || 0);

document.title = `${record.name}: nanoMonitor review`;
byId('name').textContent = record.name;
byId('extent').textContent = clock(record.durationSeconds) + (record.start ? ` from ${wallClock(0)}` : '')
  + (record.clockNote ? ` (${record.clockNote})` : '');
byId('inputs').textContent = record.inputs;
byId('comments').textContent = record.comments.join(' · ');
byId('origin').textContent = record.isReplayed
  ? 'Trends, beats and alarms are what this firmware makes of the waveforms.'
  : 'Trends and alarms are those that the monitor showed at the time.';
trends.show(0, Infinity);
waves.show(Number(location.hash.slice(1)) || 0, USUAL_WAVE_SECONDS);
followAnalysis();
