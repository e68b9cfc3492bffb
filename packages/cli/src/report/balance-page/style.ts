import { html } from './html.ts';

export const STYLE = html`<style>
  :root {
    color-scheme: light dark;
    --table: #f4f2ed; --panel: #fff; --line: #e2dfd7; --text: #1f2026; --quiet: #5f616b; --wash: #1f20260d;
    --accent: #4a51d6; --strong: #b8400f; --weak: #1565b8; --caution: #ffe9b8;
  }
  @media screen and (prefers-color-scheme: dark) {
    :root {
      --table: #15161a; --panel: #1f2127; --line: #33363f; --text: #ebecf0; --quiet: #a0a3af; --wash: #ffffff10;
      --accent: #9aa0ff; --strong: #ff9d6b; --weak: #72b8ff; --caution: #4a3812;
    }
  }
  * { box-sizing: border-box; margin: 0; min-width: 0; }
  body { max-width: 1040px; margin: auto; padding: 40px 20px 160px; background: var(--table); color: var(--text);
    font: 15px/1.5 system-ui, "Segoe UI", Roboto, sans-serif; font-variant-numeric: tabular-nums; overflow-wrap: anywhere; }
  h1 { font-size: 32px; line-height: 1.2; letter-spacing: -0.01em; }
  h2 { margin-bottom: 6px; font-size: 19px; }
  h3 { margin-top: 20px; font-size: 15px; }
  header p, .hint, small, dt { color: var(--quiet); }
  .hint, small { font-size: 13px; }
  small { display: block; }
  section { margin-top: 18px; padding: 20px 24px; border: 1px solid var(--line); border-radius: 12px; background: var(--panel); }
  section > p + p { margin-top: 4px; }
  p + .seat { margin-top: 14px; }
  header .caution { margin-top: 14px; padding: 10px 16px; border-radius: 8px; background: var(--caution); color: var(--text); }
  dl { display: grid; grid-template-columns: 90px 1fr; gap: 6px 16px; }
  ul { padding-left: 20px; }
  li + li { margin-top: 4px; }
  .pair { display: grid; grid-template-columns: 1fr 1fr; gap: 0 18px; }

  .strong { --mark: var(--strong); }
  .weak { --mark: var(--weak); }
  .verdict { color: var(--mark); font-weight: 600; }
  svg { display: block; width: 100%; overflow: visible; }
  text { fill: var(--quiet); font-size: 12px; text-anchor: middle; }
  circle { fill: var(--mark, var(--quiet)); }
  .range { stroke: var(--mark, var(--quiet)); stroke-width: 2.5; stroke-linecap: round; }
  .range.cut { stroke-dasharray: 2 5; }
  .grid { stroke: var(--line); }
  .fair { stroke: var(--text); }
  .margin { fill: var(--wash); }
  .axis { height: 20px; }
  .mean { height: 14px; --mark: var(--text); }
  .bars { height: 120px; margin-top: 12px; fill: var(--accent); stroke: var(--panel); }
  .plot { position: relative; align-self: stretch; min-height: 26px; }
  .interval { position: absolute; height: 100%; }
  .figure { text-align: right; }

  .seat { display: grid; grid-template-columns: 76px 1fr 112px; gap: 0 14px; align-items: center; }
  .seat:not(.scale) { min-height: 46px; }
  .card { display: grid; grid-template-columns: 44px 230px 1fr 112px; gap: 0 16px; align-items: center; break-inside: avoid; }
  .card:not(.scale) { min-height: 58px; border-top: 1px solid var(--line); }
  .card.scale { position: sticky; top: 0; z-index: 1; margin-top: 10px; padding-top: 4px; background: var(--panel); }
  .card.scale > div { grid-column: 3; }
  .seat.scale > div { grid-column: 2; }
  .card > .why { grid-column: 3 / -1; color: var(--quiet); }
  .name { font-weight: 600; unicode-bidi: isolate; }
  .picture { position: relative; display: grid; place-items: center; height: 52px; }
  .picture img { position: absolute; width: 100%; height: 100%; object-fit: contain; filter: drop-shadow(0 0 1px #0008); outline: 0; }
  .picture:hover img, .picture:focus img { z-index: 2; left: 0; width: auto; height: auto; max-width: 80vw; pointer-events: none;
    filter: drop-shadow(0 6px 18px #0008); }
  .picture.missing { border: 1px dashed var(--quiet); border-radius: 4px; color: var(--quiet); }

  .suggestion { display: grid; grid-template-columns: 92px 1fr 1.5fr; gap: 8px 20px; align-items: center; margin-top: 14px; padding-top: 14px;
    border-top: 1px solid var(--line); break-inside: avoid; }
  .suggestion .picture { height: 128px; }
  .change { margin-top: 6px; font-size: 19px; }
  .after { --mark: var(--accent); }

  @media (max-width: 760px) {
    body { padding: 20px 10px 160px; }
    section { padding: 16px 14px; }
    .pair, dl { grid-template-columns: 1fr; }
    .card { grid-template-columns: 44px 1fr 104px; gap: 0 10px; }
    .card:not(.scale) { padding-top: 6px; }
    .card > .plot, .card.scale > div, .card > .why { grid-column: 1 / -1; order: 1; margin-inline: 10px; }
    .seat { grid-template-columns: 74px 1fr 104px; gap: 0 8px; }
    .seat text:nth-child(even) { display: none; }
    .suggestion { grid-template-columns: 92px 1fr; }
    .suggestion > :last-child { grid-column: 1 / -1; }
  }
</style>`;
