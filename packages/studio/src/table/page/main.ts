import type { Patch } from '../protocol.ts';
import { drawBar, listenToBar } from './chrome/bar.ts';
import { drawHandBar, listenToHandBar } from './chrome/hand-bar.ts';
import { drawLog } from './chrome/log.ts';
import { endStaleSearch } from './chrome/looks.ts';
import { pauseLoupe, refreshLoupe } from './chrome/loupe.ts';
import { listenToMenu } from './chrome/menu.ts';
import { drawProblems } from './chrome/notices.ts';
import { drawRules, lightPieces } from './chrome/rules-panel.ts';
import { followSpotlight } from './chrome/spotlight.ts';
import { connect } from './connection.ts';
import { cancelGesture, currentGesture, listenToPointers } from './gestures/listen.ts';
import { listenToKeys } from './input/keys.ts';
import { select, selection } from './input/selection.ts';
import { camera, flyTo, jumpTo, watchCamera } from './scene/camera.ts';
import { besidePanel, hasRoomForHands, noteHands, wholeTable } from './scene/framing.ts';
import { drawPatch } from './scene/motion.ts';
import { showPointer, sweepPointers } from './scene/pointers.ts';
import { drawStacks } from './scene/stacks.ts';
import { drawZones } from './scene/zones.ts';
import { applyPatch, log, myHand, stacks, surround } from './state.ts';

/** The zones and the view that the camera was last set for. */
let framed = { zones: '[]', view: '' };

function frame(go = jumpTo): void {
  const view = wholeTable(true);
  go(view);
  framed = { zones: JSON.stringify(surround.zones), view: JSON.stringify(go === jumpTo ? camera : view) };
}

const roomOnScreen = () => JSON.stringify([besidePanel(), hasRoomForHands()]);

function update(patch: Patch): void {
  const [hand, room] = [myHand()?.id, roomOnScreen()];
  applyPatch(patch);
  if (patch.surround) drawRules();
  if (patch.surround?.zones && JSON.stringify(surround.zones) !== framed.zones) {
    noteHands();
    frame();
  } else if (roomOnScreen() !== room && JSON.stringify(camera) === framed.view) frame(flyTo);
  // With other zones or in another seat, stacks that have not changed lie elsewhere.
  const isRelaid = patch.surround?.zones || hand !== myHand()?.id;
  if (isRelaid) cancelGesture();
  drawHandBar();
  drawPatch(patch, isRelaid ? surround.zones.map(({ id }) => id) : []);
  drawZones();
  lightPieces();
  followSpotlight(patch);
  select(selection());
  endStaleSearch([...(patch.stacks ?? []).map(({ id }) => id), ...(patch.removed ?? []), ...(patch.shaken ?? [])]);
  refreshLoupe();
  if (!patch.surround) return;
  drawBar();
  drawProblems();
  sweepPointers(false);
}

connect((message) => {
  if (message.type === 'point') return showPointer(message.person, message.at);
  if (message.type === 'patch') {
    update(message);
    if (message.log) drawLog(message.log);
    return;
  }
  const present = new Set(message.stacks.map(({ id }) => id));
  log.length = 0;
  surround.rules = undefined;
  sweepPointers(true);
  update({ ...message, removed: [...stacks.keys()].filter((id) => !present.has(id)) });
  drawLog([]);
});

for (const listen of [listenToPointers, listenToKeys, listenToMenu, listenToBar, listenToHandBar]) listen();
watchCamera(() => pauseLoupe(Boolean(currentGesture())));
addEventListener('hashchange', () => location.reload());
addEventListener('resize', () => {
  if (JSON.stringify(camera) === framed.view) frame();
  drawHandBar();
  drawStacks([myHand()?.id ?? ''], undefined, false);
});
