// Lanes of traces over one time axis, with the alarms above them.
import { clock } from './bench.js';

const LABEL_WIDTH = 128;
const ALARM_HEIGHT = 26;
const AXIS_HEIGHT = 20;
const LANE_MARGIN = 9;
const MIN_TICK_SPACING = 84;
const MIN_DRAG = 5;
const TICK_SECONDS = [0.2, 1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400, 604800];
const PRIORITIES = ['advisory', 'low', 'medium', 'high'];

const colour = name => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const toneOf = episode => colour(episode.isSuppressed ? 'withheld' : episode.alarm.priority);

export class Chart {
  #canvas;
  #pen;
  #laneHeight;
  #picture;
  #drag;
  #pointerX;

  /** onClick gets a time, and onDrag the two ends of a stretch. */
  constructor(canvas, laneHeight, onClick, onDrag) {
    this.#canvas = canvas;
    this.#pen = canvas.getContext('2d');
    this.#laneHeight = laneHeight;
    canvas.onpointerdown = event => {
      if (!this.#picture || event.offsetX < LABEL_WIDTH) return;
      canvas.setPointerCapture(event.pointerId);
      this.#drag = [event.offsetX, event.offsetX];
    };
    canvas.onpointermove = canvas.onpointerleave = event => {
      this.#pointerX = event.type === 'pointermove' && event.offsetX >= LABEL_WIDTH ? event.offsetX : null;
      if (this.#drag) this.#drag[1] = Math.min(Math.max(event.offsetX, LABEL_WIDTH), canvas.clientWidth);
      if (this.#picture) this.draw(this.#picture);
    };
    canvas.onpointerup = canvas.onpointercancel = event => {
      const drag = this.#drag?.sort((a, b) => a - b);
      this.#drag = null;
      if (!drag || event.type === 'pointercancel') return;
      if (drag[1] - drag[0] < MIN_DRAG) onClick(this.#timeAt(drag[0]));
      else onDrag(this.#timeAt(drag[0]), this.#timeAt(drag[1]));
    };
  }

  get columns() {
    return Math.max(1, this.#canvas.clientWidth - LABEL_WIDTH);
  }

  /** The picture has from, to, lanes and episodes, and may have beats, a marked stretch and a least range for each lane. */
  draw(picture) {
    this.#picture = picture;
    const { lanes, beats = [], marked } = picture;
    const pen = this.#pen;
    const bottom = ALARM_HEIGHT + lanes.length * this.#laneHeight;
    this.#canvas.style.height = `${bottom + AXIS_HEIGHT}px`;
    this.#canvas.width = this.#canvas.clientWidth * devicePixelRatio;
    this.#canvas.height = (bottom + AXIS_HEIGHT) * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.textBaseline = 'middle';
    const ranges = lanes.map(lane => this.#rangeOf(lane));
    lanes.forEach((lane, row) => this.#drawLabels(lane, ALARM_HEIGHT + row * this.#laneHeight, ranges[row]));

    pen.beginPath();
    pen.rect(LABEL_WIDTH, 0, this.columns, bottom + AXIS_HEIGHT);
    pen.clip();
    this.#drawAxis(bottom);
    this.#drawEpisodes(bottom);
    lanes.forEach((lane, row) => this.#drawTraces(lane, ALARM_HEIGHT + row * this.#laneHeight, ranges[row]));
    for (const { seconds, isVentricular } of beats) {
      if (isVentricular) this.#text('V', this.#xOf(seconds), ALARM_HEIGHT + 6, colour('medium'), 'center', true);
      else this.#fill(this.#xOf(seconds) - 1, ALARM_HEIGHT + 3, 2, 4, colour('dim'));
    }
    if (marked) this.#drawMark(marked, bottom);
    if (this.#drag) this.#fill(this.#drag[0], 0, this.#drag[1] - this.#drag[0], bottom, colour('text'), 0.15);
    else if (this.#pointerX) this.#drawValues(bottom);
  }

  #drawMark({ from, to }, bottom) {
    const [left, right] = [this.#xOf(from), this.#xOf(to)];
    this.#fill(left, ALARM_HEIGHT, right - left, bottom - ALARM_HEIGHT, colour('accent'), 0.16);
    for (const x of [left, right - 1]) this.#fill(x, ALARM_HEIGHT, 1, bottom - ALARM_HEIGHT, colour('accent'));
  }

  #drawValues(bottom) {
    const x = this.#pointerX;
    const seconds = this.#timeAt(x);
    const tag = (text, y, style) => {
      const width = this.#pen.measureText(text).width + 12;
      const left = x + width + 4 < this.#canvas.clientWidth ? x + 4 : x - width - 4;
      this.#fill(left, y - 8, width, 16, colour('ground'), 0.9);
      this.#text(text, left + 4, y, style, 'left', true);
    };
    const valueOf = ({ startSeconds, stepSeconds, values }) => {
      const value = values[Math.round((seconds - startSeconds) / stepSeconds)] ?? null;
      return value === null ? '–' : Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3));
    };
    this.#fill(x, ALARM_HEIGHT, 1, bottom - ALARM_HEIGHT, colour('text'), 0.5);
    tag(clock(seconds), bottom + 11, colour('text'));
    this.#picture.lanes.forEach((lane, row) =>
      tag(lane.traces.map(valueOf).join(' / '), ALARM_HEIGHT + row * this.#laneHeight + LANE_MARGIN + 2, colour(lane.kind)));
  }

  #xOf(seconds) {
    const { from, to } = this.#picture;
    return LABEL_WIDTH + (seconds - from) / (to - from) * this.columns;
  }

  #timeAt(x) {
    const { from, to } = this.#picture;
    return from + (x - LABEL_WIDTH) / this.columns * (to - from);
  }

  #rangeOf(lane) {
    const values = lane.traces.flatMap(trace => trace.values).filter(value => value !== null);
    if (values.length === 0) return null;
    const low = values.reduce((a, b) => Math.min(a, b));
    const high = values.reduce((a, b) => Math.max(a, b));

    // A least range keeps a flat line from being blown up into noise.
    const spare = Math.max(0, (this.#picture.leastRange(lane) || Number(low === high)) - (high - low));
    const top = lane.units === '%' && high <= 100 ? Math.min(100, high + spare / 2) : high + spare / 2;
    return { low: top - (high - low + spare), high: top };
  }

  #drawLabels(lane, top, range) {
    const middle = top + this.#laneHeight / 2;
    const short = text => text.length > 12 ? `${text.slice(0, 11)}…` : text;
    this.#text(short(lane.label), 0, middle - 7, colour(lane.kind), 'left', true);
    this.#text(short(lane.units), 0, middle + 8, colour('dim'));
    this.#fill(0, top, this.#canvas.clientWidth, 1, colour('line'));
    if (!range) return;
    const decimals = Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(range.high - range.low))));
    this.#text(range.high.toFixed(decimals), LABEL_WIDTH - 8, top + LANE_MARGIN + 1, colour('dim'), 'right');
    this.#text(range.low.toFixed(decimals), LABEL_WIDTH - 8, top + this.#laneHeight - LANE_MARGIN, colour('dim'), 'right');
  }

  #drawAxis(bottom) {
    const { from, to } = this.#picture;
    const step = TICK_SECONDS.find(seconds => seconds / (to - from) * this.columns >= MIN_TICK_SPACING) ?? to - from;
    for (let tick = Math.ceil(from / step); tick * step <= to; tick++) {
      const seconds = Math.round(tick * step * 10) / 10;
      this.#fill(this.#xOf(seconds), ALARM_HEIGHT, 1, bottom - ALARM_HEIGHT + 14, colour('line'));
      this.#text(clock(seconds) + (step < 1 ? (seconds % 1).toFixed(1).slice(1) : ''), this.#xOf(seconds) + 5, bottom + 11, colour('dim'));
    }
  }

  // The gravest go last, to lie on top.
  #drawEpisodes(bottom) {
    const { from, to, episodes } = this.#picture;
    const rank = episode => episode.isSuppressed ? PRIORITIES.length - 1.5 : PRIORITIES.indexOf(episode.alarm.priority);
    for (const episode of episodes.filter(each => each.from <= to && each.to >= from).sort((a, b) => rank(a) - rank(b))) {
      const left = Math.max(LABEL_WIDTH, this.#xOf(episode.from));
      const width = Math.max(3, Math.min(this.#xOf(episode.to), this.#canvas.clientWidth) - left);
      const top = episode.alarm.isTechnical ? ALARM_HEIGHT / 2 : 0;
      this.#fill(left, top, width, ALARM_HEIGHT / 2 - 1, toneOf(episode));
      if (width > 110) this.#text(episode.alarm.text, left + 4, top + 7, colour('ground'), 'left', true);
      if (rank(episode) > PRIORITIES.indexOf('medium')) this.#fill(left, ALARM_HEIGHT, width, bottom - ALARM_HEIGHT, toneOf(episode), 0.12);
    }
  }

  #drawTraces(lane, top, range) {
    const pen = this.#pen;
    const yOf = value => top + LANE_MARGIN + (range.high - value) / (range.high - range.low) * (this.#laneHeight - 2 * LANE_MARGIN);
    Object.assign(pen, { strokeStyle: colour(lane.kind), lineWidth: 1.3, lineJoin: 'round', lineCap: 'round' });
    pen.beginPath();
    for (const { startSeconds, stepSeconds, values } of lane.traces) {
      values.forEach((value, i) => {
        if (value === null) return;
        const x = this.#xOf(startSeconds + i * stepSeconds);
        if ((values[i - 1] ?? null) === null) pen.moveTo(x - 0.1, yOf(value));
        pen.lineTo(x, yOf(value));
      });
    }
    pen.stroke();
  }

  #fill(x, y, width, height, style, opacity = 1) {
    Object.assign(this.#pen, { fillStyle: style, globalAlpha: opacity }).fillRect(x, y, width, height);
    this.#pen.globalAlpha = 1;
  }

  #text(text, x, y, style, textAlign = 'left', isBold = false) {
    Object.assign(this.#pen, { fillStyle: style, textAlign, font: `${isBold ? 600 : 400} 11px system-ui, sans-serif` })
      .fillText(text, x, y);
  }
}
