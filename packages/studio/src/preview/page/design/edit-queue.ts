// An edit is worked out from the boxes as they are drawn, so each waits until the one before it shows.
import { useEffect } from 'react';
import { notify, useStore } from '../../../ui/store.ts';
import type { Edit, EditAnswer, Part, Value } from '../../design/protocol.ts';
import { sendEdit } from '../edits.ts';
import { state } from '../state.ts';
import { tell } from '../toasts.tsx';
import { design, type Loaded, loadOutline, partOf, select, setDesign } from './design-state.ts';
import { type Box, combine, type Motion, STILL } from './geometry.ts';
import { motionProps } from './motion-props.ts';

interface Job {
  key: string;
  make(part: Part, outline: Loaded, motion: Motion): Edit | undefined;
  /** Jobs of one run are one step to undo, and those that still wait are merged. */
  run?: string;
  motion?: Motion;
  /** The user has agreed to lose an expression. */
  replace?: boolean;
}

interface Sent {
  job: Job;
  outline: Loaded;
  edit: Edit;
  answer?: EditAnswer;
}

/** A file that was written and never loads must not hold the panel for ever. */
const PATIENCE = 30_000;

let waiting: Job[] = [];
let sent: Sent | undefined;

export const isBusy = (): boolean => Boolean(sent) || waiting.length > 0;

/** Elements are coming or going, so the keys of the parts in sight will soon name others. */
export const isRearranging = (): boolean => /add|delete|reorder|raise/.test(sent?.edit.type ?? '');

/** All that has been done to a box, and does not show yet. */
export const pendingMotion = (key?: string): Motion | undefined =>
  [...(sent ? [sent.job] : []), ...waiting].reduce<Motion | undefined>(
    (sum, job) => (job.key === key && job.motion ? combine(sum ?? STILL, job.motion) : sum),
    undefined,
  );

function end(dropsOthers = false): void {
  sent = undefined;
  if (dropsOthers) waiting = [];
  sendNext();
  notify();
}

async function send(job: Job, outline: Loaded, edit: Edit): Promise<EditAnswer | undefined> {
  const ask = (replace?: boolean) =>
    sendEdit<EditAnswer>('/design/edit', { ...outline.of, part: job.key, edit, run: job.run, replace });
  const answer = await ask(job.replace);
  const replaces = answer?.replaces;
  if (!replaces) return answer;
  const isYes = await new Promise<boolean>((answer) => setDesign({ question: { replaces, answer } }));
  setDesign({ question: undefined });
  return isYes ? ask(true) : undefined;
}

function sendNext(): void {
  const { outline } = design;
  if (sent || outline?.of.version !== state.catalog.version) return;
  const job = waiting.shift();
  const part = partOf(job?.key);
  if (!job) return;
  if (!part) tell('That box is no longer in sight, so your last edit was not made.', 'error');
  const edit = part && job.make(part, outline, job.motion ?? STILL);
  if (!edit) {
    sendNext();
    return;
  }
  const own: Sent = { job, outline, edit };
  sent = own;
  void send(job, outline, edit).then((answer) => {
    own.answer = answer;
    if (!answer?.isChanged) return end(!answer);
    setTimeout(() => sent === own && dropEdits(), PATIENCE);
    noteOutline();
  });
}

/** To be called when an outline has come. */
function noteOutline(): void {
  if (!sent) {
    sendNext();
    return;
  }
  if (!sent.answer || design.outline?.of.version === sent.outline.of.version) return;
  if (isRearranging()) {
    const [old, key] = [sent.job.key, sent.answer.select];
    const follows = sent.edit.type === 'reorder' && key;
    const kept = follows ? waiting.filter((job) => job.key === old).map((job) => ({ ...job, key })) : [];
    if (kept.length < waiting.length)
      tell('The card was still changing, so your last edit was not made. Make it again.', 'error');
    waiting = kept;
    select(key ?? parentKey(sent.outline, old));
  }
  end();
}

const parentKey = ({ parts }: Loaded, key: string) => parts[parts.find((part) => part.key === key)?.parent ?? -1]?.key;

let isFollowed = false;

/** The last letters that were typed must still be written after the panel has closed. */
async function finishEdits(): Promise<void> {
  while (isBusy() && !isFollowed && design.outline) {
    const { itemKey, of } = design.outline;
    if (of.version !== state.catalog.version) await loadOutline(itemKey, of.side, noteOutline);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

/** Keeps the outline of a card's side up to date, which also moves the edits on. */
export function useOutlineLoading(itemKey: string): void {
  const [version, side] = [useStore(() => state.catalog.version), useStore(() => state.side)];
  useEffect(() => {
    isFollowed = true;
    return () => {
      isFollowed = false;
      setTimeout(finishEdits);
    };
  }, []);
  useEffect(() => {
    if (version) void loadOutline(itemKey, side, noteOutline);
  }, [version, side, itemKey]);
}

/** Nothing more will show while the deck does not load. */
export function dropEdits(): void {
  if (waiting.length) tell('The deck has not loaded, so your last edit was not made. Make it again.', 'error');
  end(true);
}

export function queueEdit(job: Job): void {
  if (state.editing.isReadOnly) return;
  const last = waiting.at(-1);
  if (last && job.run && last.run === job.run && last.key === job.key)
    waiting[waiting.length - 1] = { ...job, motion: job.motion && combine(last.motion ?? STILL, job.motion) };
  else waiting.push(job);
  sendNext();
  notify();
}

export const setProps = (key: string, props: Record<string, Value | null>, more?: Pick<Job, 'run' | 'replace'>): void =>
  queueEdit({ key, make: () => ({ type: 'set', props }), ...more });

export function moveBox(key: string, motion: Motion, run?: string): void {
  const make: Job['make'] = (part, outline, all) => {
    const props = motionProps(outline, part as Box, all);
    return Object.keys(props).length ? { type: 'set', props } : undefined;
  };
  queueEdit({ key, motion, run, make });
}
