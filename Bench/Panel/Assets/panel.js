import { byId, clock, element, showProblem } from './bench.js';

const EVENTS_SHOWN = 200;
const TRANSCRIPT_CHARACTERS = 20000;
const RECONNECT_MS = 1000;
const KEY_DOWN_MS = 150;
const KEYS = { a: 'alarm', n: 'next', s: 'select' };
const EVENT_WORDS = { raised: '', cleared: ' ended', suppressed: ' withheld' };
const EVIDENCE = {
  ecg: { label: 'ECG rate', unit: 'bpm' },
  pleth: { label: 'Pleth rate', unit: 'bpm' },
  abp: { label: 'Arterial rate', unit: 'bpm' },
  pri: { label: 'Pulse regularity', unit: 'of 1', format: permille => (permille / 1000).toFixed(2) },
  sq: { label: 'SpO2 quality', unit: 'of 100' },
};

/** Plays the buzzer's edges a moment late, so that their spacing is the board's and not the network's. */
class Buzzer {
  static DELAY_S = 0.15;
  static VOLUME = 0.08;
  isOn = false;
  #audio;
  #oscillator;
  #gain;
  #boardToAudioS = 0;

  toggle() {
    if (!this.#audio) {
      this.#audio = new AudioContext();
      this.#oscillator = new OscillatorNode(this.#audio, { type: 'square' });
      this.#gain = new GainNode(this.#audio, { gain: 0 });
      this.#oscillator.connect(this.#gain).connect(this.#audio.destination);
      this.#oscillator.start();
    }
    this.isOn = !this.isOn;
    this.silence();
  }

  silence() {
    this.#gain?.gain.cancelScheduledValues(0).setValueAtTime(0, this.#audio.currentTime);
  }

  play(edges, boardMs) {
    if (!this.isOn) return;
    const offsetS = this.#audio.currentTime + Buzzer.DELAY_S - boardMs / 1000;
    if (Math.abs(offsetS - this.#boardToAudioS) > Buzzer.DELAY_S) this.#boardToAudioS = offsetS;
    for (const { timeMs, frequencyHz } of edges) {
      const at = Math.max(timeMs / 1000 + this.#boardToAudioS, this.#audio.currentTime);
      if (frequencyHz) this.#oscillator.frequency.setValueAtTime(frequencyHz, at);
      this.#gain.gain.setTargetAtTime(frequencyHz ? Buzzer.VOLUME : 0, at, 0.003);
    }
  }
}

const buzzer = new Buzzer();
const inputs = new Map();
const withheld = new Map();
let socket;
let draggedInput;

function send(action, text, value = 0) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ action, text, value }));
}

function connect() {
  socket = new WebSocket(`ws://${location.host}/live`);
  socket.binaryType = 'arraybuffer';
  socket.onopen = () => byId('transcript').replaceChildren();
  socket.onmessage = ({ data }) => typeof data === 'string' ? show(JSON.parse(data)) : showPicture(data);
  socket.onclose = () => {
    buzzer.silence();
    document.body.classList.add('stopped');
    showProblem('The monitor has stopped. This page carries on when it is started again.');
    setTimeout(connect, RECONNECT_MS);
  };
}

function showPicture(rgba) {
  const lcd = byId('lcd');
  lcd.getContext('2d').putImageData(new ImageData(new Uint8ClampedArray(rgba), lcd.width, lcd.height), 0, 0);
}

function show(state) {
  if (state.setup) build(state.setup);
  byId('clock').textContent = clock(state.timeMs / 1000);
  byId('progress').value = state.timeMs;
  document.body.classList.toggle('stopped', state.hasEnded);
  showProblem(state.problem ?? (state.hasEnded ? 'The recording has ended. Restart plays it again.' : null));
  showSpeed(state.speed);
  for (const [name, update] of inputs) update(state.controls[name]);
  state.events.forEach(addEvent);
  byId('scenes').disabled = state.isLearning;
  showVerdict(state);
  showEvidence(state.evidence);
  showConsole(state);
  if (state.speed === 1 && !state.hasEnded) buzzer.play(state.tones, state.timeMs);
  else buzzer.silence();
}

function build(setup) {
  buzzer.silence();
  withheld.clear();
  inputs.clear();
  byId('events').replaceChildren();
  byId('board').textContent = setup.board;
  byId('source').replaceChildren(...setup.sources.map(source => element('option', { selected: source.isAttached }, source.name)));
  byId('source').dataset.attached = byId('source').selectedIndex;
  byId('try').hidden = setup.scenes.length === 0;
  byId('scenes').replaceChildren(...setup.scenes.map(sceneButton));
  byId('expectation').textContent = 'Shrink the ECG, and then stop the heart. The trace is as flat both times; only one is an arrest.';
  byId('recording').hidden = setup.endMs === null;
  byId('progress').max = setup.endMs ?? 1;
  byId('inputs').textContent = setup.inputs;
  const groups = [...new Set(setup.controls.map(control => control.group))];
  byId('controls').replaceChildren(...groups.map(group => element('section', { className: 'card' },
    element('h2', {}, group), ...setup.controls.filter(control => control.group === group).map(controlRow))));
}

function sceneButton(scene, index) {
  const button = element('button', { ariaPressed: false }, scene.title);
  button.onclick = () => {
    send('scene', null, index);
    markScene(button, scene.expectation);
  };
  return button;
}

function markScene(chosen, expectation) {
  for (const button of byId('scenes').children) button.ariaPressed = button === chosen;
  byId('expectation').textContent = expectation;
}

function controlRow(control) {
  const id = `control-${control.name}`;
  const output = element('output', {});
  const input = control.isSwitch ? element('input', { id, type: 'checkbox' })
    : control.choices ? element('select', { id }, ...control.choices.map((choice, value) => element('option', { value }, choice)))
      : element('input', { id, type: 'range', min: control.min, max: control.max });
  input.onpointerdown = () => draggedInput = input;
  input.oninput = () => {
    send('control', control.name, Number(control.isSwitch ? input.checked : input.value));
    markScene(null, '');
  };

  // Only a change on the monitor's side moves an input, so that a late message cannot undo the user's.
  let shown;
  inputs.set(control.name, value => {
    if (value === shown) return;
    shown = value;
    output.value = `${value} ${control.unit}`;
    if (control.isSwitch) input.checked = value;
    else if (input !== draggedInput) input.value = value;
  });
  return control.isSwitch
    ? element('label', { className: 'switch' }, input, control.label)
    : element('label', {}, element('span', {}, control.label), input, control.choices ? '' : output);
}

function showSpeed(speed) {
  const select = byId('speed');
  if (select.dataset.shown === String(speed)) return;
  const isListed = [...select.options].some(option => Number(option.value) === speed);
  if (!isListed) select.append(element('option', { value: speed }, `${speed} × speed`));
  select.value = select.dataset.shown = speed;
  showSound();
}

function showSound() {
  const button = byId('sound');
  button.disabled = byId('speed').dataset.shown !== '1';
  button.textContent = button.disabled ? 'Sound needs real time' : buzzer.isOn ? 'Turn sound off' : 'Turn sound on';
  button.classList.toggle('on', buzzer.isOn);
}

function addEvent({ timeMs, alarm, kind, reason }) {
  const list = byId('events');
  list.prepend(element('li', { className: kind === 'raised' ? alarm.priority : kind },
    element('time', {}, clock(timeMs / 1000)),
    element('span', {}, element('b', {}, alarm.text + EVENT_WORDS[kind]), ' ', element('span', { className: 'dim' }, reason))));
  list.children[EVENTS_SHOWN]?.remove();

  // A withheld alarm explains the request to check the ECG for as long as that lasts.
  if (kind === 'suppressed') withheld.set(alarm.name, `${alarm.text} withheld. ${reason}.`);
  else if (alarm.name === 'check_ecg' && kind === 'cleared') withheld.clear();
}

function showVerdict({ alarms, isLearning }) {
  const [first, ...others] = alarms;
  const isWithholding = first?.alarm.name === 'check_ecg' && withheld.size > 0;
  const why = !first ? (isLearning ? 'That takes about ten seconds.' : 'Nothing needs attention.')
    : first.isLatched ? 'It has ended, and stays latched until Alarm is pressed.'
      : isWithholding ? [...withheld.values()].at(-1)
        : first.reason && `${first.reason}.`;
  const title = first?.alarm.text ?? (isLearning ? 'Learning the patient' : 'No alarm');
  const also = others.length ? `Also: ${others.map(other => other.alarm.text).join(', ')}` : '';
  const verdict = byId('verdict');
  if (verdict.textContent === title + why + also) return;
  verdict.className = isWithholding ? 'suppressed' : first?.alarm.priority ?? '';
  verdict.replaceChildren(element('strong', {}, title), element('span', {}, why), element('small', { className: 'dim' }, also));
}

function showEvidence(evidence) {
  byId('evidence').replaceChildren(...Object.entries(EVIDENCE).map(([name, { label, unit, format = String }]) => {
    const { value, status } = evidence[name];
    return element('div', {}, element('dt', {}, label),
      element('dd', { className: name }, value === null ? '–' : format(value), element('small', {}, value === null ? status : unit)));
  }));
}

function showConsole(state) {
  byId('line').disabled = state.consoleIsTaken;
  byId('line').placeholder = state.consoleIsTaken ? 'A TCP client has the console' : 'Type HELP? or *IDN? and press Enter';
  if (!state.console) return;
  const transcript = byId('transcript');
  transcript.textContent = (transcript.textContent + state.console).slice(-TRANSCRIPT_CHARACTERS);
  transcript.scrollTop = transcript.scrollHeight;
}

for (const name of Object.values(KEYS)) byId(name).onclick = () => send('press', name);
document.onkeydown = event => {
  const isPlain = !(event.ctrlKey || event.metaKey || event.altKey || event.repeat);
  const button = byId(KEYS[event.key.toLowerCase()]);
  if (!isPlain || !button || event.target.matches('#line, select')) return;
  button.click();
  button.classList.add('pressed');
  setTimeout(() => button.classList.remove('pressed'), KEY_DOWN_MS);
};
document.onpointerup = () => draggedInput = null;
byId('source').onchange = ({ target }) => {
  send('source', null, target.selectedIndex);
  target.selectedIndex = target.dataset.attached;
};
byId('restart').onclick = () => send('source', null, byId('source').selectedIndex);
byId('speed').onchange = ({ target }) => send('speed', null, Number(target.value));
byId('sound').onclick = () => {
  buzzer.toggle();
  showSound();
};
byId('line').onkeydown = ({ key, target }) => {
  if (key !== 'Enter') return;
  send('console', target.value);
  target.value = '';
};
connect();
