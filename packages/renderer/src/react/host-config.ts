import { clearImmediate, type Limits, lazyLibrary, limitError, setImmediate } from '@deckle/core';
import { createContext } from 'react';
import type CreateReconciler from 'react-reconciler';
import type { Fiber } from 'react-reconciler';
import { DiscreteEventPriority, NoEventPriority } from 'react-reconciler/constants.js';
import type { ChildNode, ComponentSpec, NodeHandle, Props } from './elements.ts';
import { ownersOf } from './fibers.ts';
import { sourceOf } from './sources.ts';

/** React drops instances without notice, so they own nothing that needs freeing. */
interface Instance {
  type: string;
  props: { spec?: ComponentSpec; props?: Props; iconKey?: string };
  text?: string;
  owners: string[];
  hidden?: boolean;
  /** A set keeps the order and makes a move or a removal cheap. */
  children: Set<Instance>;
  handle?: NodeHandle;
}

type Parent = Instance | Container;

export interface Container {
  children: Set<Instance>;
  limits: Limits;
  /** Elements made in this pass over the tree. */
  created: number;
  onCommit(): void;
}

interface Depth {
  level: number;
  limits: Limits;
}

function append(parent: Parent, child: Instance): void {
  parent.children.delete(child);
  parent.children.add(child);
}

function insertBefore(parent: Parent, child: Instance, before: Instance): void {
  const others = [...parent.children].filter((other) => other !== child);
  others.splice(others.indexOf(before), 0, child);
  parent.children = new Set(others);
}

const remove = (parent: Parent, child: Instance) => void parent.children.delete(child);
const hide = (instance: Instance) => void Object.assign(instance, { hidden: true });
const unhide = (instance: Instance) => void Object.assign(instance, { hidden: false });
const nothing = () => {};
const no = () => false;
const none = () => null;

/** The exact count follows the commit. This stops a runaway early, with some room for fallbacks and spans. */
const isRunaway = ({ created, limits }: Container) => created > 1.1 * limits.nodes + 1000;

let priority: number = NoEventPriority;

const config = {
  supportsMutation: true,
  isPrimaryRenderer: false,
  supportsMicrotasks: true,
  scheduleMicrotask: queueMicrotask,
  // React holds suspended content back for 300 ms to spare the eye a flicker. Nobody is watching here.
  scheduleTimeout: (callback: () => void) => setImmediate(callback),
  cancelTimeout: clearImmediate,
  noTimeout: -1,

  getRootHostContext(container: Container): Depth {
    // React tries a failed pass again at once, and one that had too many nodes need not be built twice.
    if (!isRunaway(container)) container.created = 0;
    return { level: 0, limits: container.limits };
  },
  getChildHostContext({ level, limits }: Depth): Depth {
    // Checked while rendering, since a component that nests itself for ever never commits.
    if (level >= limits.depth) throw limitError('depth', limits, 'The tree has too many levels');
    return { level: level + 1, limits };
  },
  createInstance(type: string, props: Instance['props'], root: Container, _: Depth, fiber: Fiber): Instance {
    root.created++;
    if (isRunaway(root)) throw limitError('nodes', root.limits, 'The tree has too many nodes');
    return { type, props, owners: ownersOf(fiber), children: new Set() };
  },
  createTextInstance: (text: string, _root: Container, _: Depth, fiber: Fiber): Instance => ({
    type: '',
    props: {},
    text,
    owners: ownersOf(fiber),
    children: new Set(),
  }),
  getPublicInstance(instance: Instance): NodeHandle {
    instance.handle ??= {
      type: instance.props.spec?.name ?? instance.type,
      get id() {
        return instance.props.props?.id as string | undefined;
      },
    };
    return instance.handle;
  },
  commitUpdate(instance: Instance, _type: string, _old: unknown, props: Instance['props']) {
    instance.props = props;
  },
  commitTextUpdate(instance: Instance, _old: string, text: string) {
    instance.text = text;
  },
  appendInitialChild: append,
  appendChild: append,
  appendChildToContainer: append,
  insertBefore,
  insertInContainerBefore: insertBefore,
  removeChild: remove,
  removeChildFromContainer: remove,
  clearContainer: (container: Container) => container.children.clear(),
  hideInstance: hide,
  hideTextInstance: hide,
  unhideInstance: unhide,
  unhideTextInstance: unhide,
  // A throw from here breaks the next, unrelated root, so all real work waits until after the flush.
  resetAfterCommit: (container: Container) => container.onCommit(),

  setCurrentUpdatePriority(next: number) {
    priority = next;
  },
  getCurrentUpdatePriority: () => priority,
  // Only at this priority does state that an effect sets join the same flush.
  resolveUpdatePriority: () => DiscreteEventPriority,

  NotPendingTransition: null,
  HostTransitionContext: createContext(null),
  resolveEventTimeStamp: () => -1.1,
  preloadInstance: () => true,
  shouldSetTextContent: no,
  finalizeInitialChildren: no,
  shouldAttemptEagerTransition: no,
  maySuspendCommit: no,
  maySuspendCommitOnUpdate: no,
  maySuspendCommitInSyncRender: no,
  prepareForCommit: none,
  resolveEventType: none,
  waitForCommitToBeReady: none,
  getSuspendedCommitReason: none,
  createFragmentInstance: none,
  startSuspendingCommit: nothing,
  suspendInstance: nothing,
  suspendOnActiveViewTransition: nothing,
  trackSchedulerEvent: nothing,
  requestPostPaintCallback: nothing,
  detachDeletedInstance: nothing,
  preparePortalMount: nothing,
  resetFormInstance: nothing,
};

const loadReconciler = lazyLibrary<typeof CreateReconciler>('react-reconciler');

// The published types demand members for hydration and view transitions, which React never calls here.
const create = () => loadReconciler()(config as unknown as Parameters<typeof CreateReconciler>[0]);
let current: ReturnType<typeof create> | undefined;

export function reconciler(): ReturnType<typeof create> {
  current ??= create();
  return current;
}

/** A reconciler that was stopped in the middle of its work never works again, so later roots get a new one. */
export function discardReconciler(): void {
  current = undefined;
}

/** A copy of what is committed, which later updates leave alone. */
export function snapshot(parent: Parent): ChildNode[] {
  return [...parent.children]
    .filter((instance) => !instance.hidden)
    .map((instance) => {
      const { type, text, owners } = instance;
      if (text !== undefined) return { text, owners };
      const { spec, props = {}, iconKey } = instance.props;
      return { type, spec, props, owners, iconKey, source: sourceOf(props), children: snapshot(instance) };
    });
}
