import { Container, createRoot, Rectangle, render, TextUniform } from 'deckle';
import {
  Activity,
  Component,
  createContext,
  createRef,
  Fragment,
  lazy,
  memo,
  StrictMode,
  Suspense,
  startTransition,
  use,
  useContext,
  useDeferredValue,
  useEffect,
  useId,
  useLayoutEffect,
  useState,
} from 'react';
import { expect, onTestFinished, test, vi } from 'vitest';
import { errorOf, linesOf } from '../support/render.ts';

const later = (value, delay = 5) => new Promise((resolve) => setTimeout(resolve, delay, value));
const Awaited = ({ promise }) => <TextUniform>{use(promise)}</TextUniform>;
const texts = (drawing) => drawing.tree.children.map((child) => child.lines.join());

test('state that effects set is drawn, through a chain of them', async () => {
  function Counter() {
    const [count, setCount] = useState(0);
    const [note, setNote] = useState('');
    useEffect(() => void (count < 3 && setCount(count + 1)), [count]);
    useLayoutEffect(() => setNote('laid'), []);
    useEffect(() => void Promise.resolve().then(() => setNote('awaited')), []);
    return <TextUniform>{`${count} ${note}`}</TextUniform>;
  }
  expect(await linesOf(<Counter />)).toEqual(['3 awaited']);
});

test('transitions and deferred values settle', async () => {
  function Late() {
    const [word, setWord] = useState('early');
    useEffect(() => startTransition(() => setWord('late')), []);
    return <TextUniform>{`${word} ${useDeferredValue('final', 'first')} ${useId() !== ''}`}</TextUniform>;
  }
  expect(
    await linesOf(
      <StrictMode>
        <Late />
      </StrictMode>,
    ),
  ).toEqual(['late final true']);
});

test('use() and lazy() are awaited, with or without a boundary', async () => {
  expect(await linesOf(<Awaited promise={later('bare')} />)).toEqual(['bare']);
  const Lazy = lazy(() => later({ default: () => <TextUniform>lazy</TextUniform> }));
  const drawing = await render(
    <Container>
      <Suspense fallback={<TextUniform>waiting</TextUniform>}>
        <Awaited promise={later('one')} />
        <Suspense fallback={null}>
          <Awaited promise={later('two', 40)} />
          <Lazy />
        </Suspense>
      </Suspense>
      <Activity mode="hidden">
        <TextUniform>hidden</TextUniform>
      </Activity>
    </Container>,
  );
  expect(texts(drawing)).toEqual(['one', 'two', 'lazy']);
});

test('concurrent renders keep their own context', async () => {
  const Theme = createContext('none');
  const Themed = ({ promise }) => <TextUniform>{`${useContext(Theme)} ${use(promise)}`}</TextUniform>;
  const cards = [30, 1, 15].map((delay) =>
    linesOf(
      <Theme value={`t${delay}`}>
        <Themed promise={later(delay, delay)} />
      </Theme>,
    ),
  );
  expect(await Promise.all(cards)).toEqual([['t30 30'], ['t1 1'], ['t15 15']]);
});

test('a root keeps state by key, skips a memo, and cleans up', async () => {
  let made = 0;
  const [renders, cleanUp] = [vi.fn(), vi.fn()];
  const Item = memo(function Item({ name }) {
    const [serial] = useState(() => ++made);
    useEffect(() => cleanUp, []);
    renders();
    return <TextUniform>{name + serial}</TextUniform>;
  });
  const list = (names) => (
    <Container>
      {[...names].map((name) => (
        <Fragment key={name}>
          <Item name={name} />
        </Fragment>
      ))}
    </Container>
  );
  const root = createRoot();
  const [first, second] = await Promise.all([root.render(list('abc')), root.render(list('cdab'))]);
  expect([texts(first), texts(second)]).toEqual([
    ['a1', 'b2', 'c3'],
    ['c3', 'd4', 'a1', 'b2'],
  ]);
  expect(renders).toHaveBeenCalledTimes(4);
  root.unmount();
  expect(cleanUp).toHaveBeenCalledTimes(4);
  await expect(root.render(list('a'))).rejects.toThrow('unmounted');
});

test('a ref gets the node, and null at the end', async () => {
  const ref = createRef();
  const root = createRoot();
  await root.render(<Rectangle id="box" ref={ref} width={9} height={9} />);
  expect({ ...ref.current }).toEqual({ type: 'Rectangle', id: 'box' });
  root.unmount();
  expect(ref.current).toBeNull();
});

const failure = new RangeError('no such card');
function Broken() {
  throw failure;
}

test("an error boundary catches; without one the user's own error arrives, and the next card is fine", async () => {
  class Boundary extends Component {
    state = {};
    static getDerivedStateFromError = (error) => ({ error });
    render() {
      return this.state.error ? <TextUniform>{this.state.error.message}</TextUniform> : this.props.children;
    }
  }
  const printed = vi.spyOn(console, 'error');
  expect(
    await linesOf(
      <Boundary>
        <Broken />
      </Boundary>,
    ),
  ).toEqual(['no such card']);
  await expect(render(<Broken />)).rejects.toBe(failure);
  await expect(render(<Awaited promise={later().then(Broken)} />)).rejects.toBe(failure);
  const root = createRoot();
  await expect(root.render(<Broken />)).rejects.toBe(failure);
  expect((await root.render(<TextUniform>fine</TextUniform>)).tree.lines).toEqual(['fine']);
  expect(printed).not.toHaveBeenCalled();
});

test('a tree that never settles, or never returns, is a limit error that harms no later card', async () => {
  const pending = (
    <Suspense fallback={<TextUniform>…</TextUniform>}>
      <Awaited promise={new Promise(() => {})} />
    </Suspense>
  );
  // Long, since a stall of the machine that outlasts the limit is taken for a component that does not return.
  const { message } = await errorOf(pending, { limits: { timeout: 6000 } });
  expect(message).toMatch(/did not settle.*6,000 ms.*limits.timeout/);
  function Endless() {
    for (;;);
  }
  const [before, stuck, after] = [
    linesOf(<Awaited promise={later('before')} />),
    errorOf(<Endless />, { limits: { timeout: 150 } }),
    linesOf(<TextUniform>after</TextUniform>),
  ];
  expect(await stuck).toMatchObject({ code: 'limit', message: expect.stringContaining('endless loop') });
  expect([await before, await after]).toEqual([['before'], ['after']]);
});

test('a faked clock does not stop a render', async () => {
  vi.useFakeTimers({ now: new Date(2031, 0, 1) });
  onTestFinished(() => vi.useRealTimers());
  const Year = () => <TextUniform>{new Date().getFullYear()}</TextUniform>;
  expect(
    await linesOf(
      <Suspense>
        <Year />
      </Suspense>,
    ),
  ).toEqual(['2031']);
});
