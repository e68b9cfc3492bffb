/** For the stored page and the studio alike. It is text, since the one must hold it and the other adopts it. */
export const REPORT_STYLE = `.report {
  --strong: light-dark(#b8400f, #ff9d6b); --weak: light-dark(#1565b8, #72b8ff); --caution: light-dark(#ffe9b8, #4a3812);
  max-width: 1040px; margin: auto; padding: 32px 20px 160px;
  font-size: 15px; line-height: 1.5; font-variant-numeric: tabular-nums; overflow-wrap: anywhere;
  * { min-width: 0; }
  h1 { font-size: 28px; line-height: 1.2; letter-spacing: -0.01em; }
  h2 { margin-bottom: 6px; font-size: 19px; }
  h3 { margin-top: 20px; font-size: 15px; }
  hgroup p, .aside, small, dt { color: var(--quiet); }
  .aside, small { font-size: 13px; }
  small { display: block; }
  section { margin-top: 18px; padding: 20px 24px; border: 1px solid var(--line); border-radius: 12px; background: var(--panel); }
  section > p + p { margin-top: 4px; }
  p + .seat { margin-top: 14px; }
  .caution { margin-top: 14px; padding: 10px 16px; border-radius: 8px; background: var(--caution); color: var(--text); }
  dl { display: grid; grid-template-columns: 90px 1fr; gap: 6px 16px; }
  ul { padding-left: 20px; list-style: disc; }
  li + li { margin-top: 4px; }
  .abreast { display: grid; grid-template-columns: 1fr 1fr; gap: 0 18px; }

  .strong { --mark: var(--strong); }
  .weak { --mark: var(--weak); }
  .verdict { color: var(--mark); font-weight: 600; }
  svg:not(.glyph) { display: block; width: 100%; overflow: visible; }
  text { fill: var(--quiet); stroke: none; font-size: 12px; text-anchor: middle; }
  circle { fill: var(--mark, var(--quiet)); }
  .reach { stroke: var(--mark, var(--quiet)); stroke-width: 2.5; stroke-linecap: round; }
  .reach.cut { stroke-dasharray: 2 5; }
  .rule { stroke: var(--line); }
  .fair { stroke: var(--text); }
  .margin { fill: var(--wash); }
  .axis { height: 20px; }
  .mean { height: 14px; --mark: var(--text); }
  .bars { height: 120px; margin-top: 12px; fill: var(--accent); stroke: var(--panel); }
  .plot { position: relative; align-self: stretch; min-height: 26px; }
  .interval { position: absolute; height: 100%; }
  .amount { text-align: right; }

  .seat { display: grid; grid-template-columns: 76px 1fr 112px; gap: 0 14px; align-items: center; }
  .seat:not(.scale) { min-height: 46px; }
  .effect { display: grid; grid-template-columns: 44px 230px 1fr 112px; gap: 0 16px; align-items: center; break-inside: avoid; }
  .effect:not(.scale) { min-height: 58px; border-top: 1px solid var(--line); }
  .effect.scale { position: sticky; top: 0; z-index: 1; margin-top: 10px; padding-top: 4px; background: var(--panel); }
  .effect.scale > div { grid-column: 3; }
  .seat.scale > div { grid-column: 2; }
  .effect > .why { grid-column: 3 / -1; color: var(--quiet); }
  .name { font-weight: 600; unicode-bidi: isolate; }
  .thumb { position: relative; display: grid; place-items: center; height: 52px; }
  .thumb img { position: absolute; width: 100%; height: 100%; object-fit: contain; filter: drop-shadow(0 0 1px #0008); outline: 0; }
  .thumb:hover img, .thumb:focus img { z-index: 2; left: 0; width: auto; height: auto; max-width: 80vw; pointer-events: none;
    filter: drop-shadow(0 6px 18px #0008); }
  .thumb.missing { border: 1px dashed var(--quiet); border-radius: 4px; color: var(--quiet); }

  .suggestion { display: grid; grid-template-columns: 92px 1fr 1.5fr; gap: 8px 20px; align-items: center; margin-top: 14px; padding-top: 14px;
    border-top: 1px solid var(--line); break-inside: avoid; }
  .suggestion .thumb { height: 128px; }
  .change { margin-top: 6px; font-size: 19px; }
  .after { --mark: var(--accent); }

  @media (max-width: 760px) {
    & { padding: 20px 10px 160px; }
    section { padding: 16px 14px; }
    .abreast, dl { grid-template-columns: 1fr; }
    .effect { grid-template-columns: 44px 1fr 104px; gap: 0 10px; }
    .effect:not(.scale) { padding-top: 6px; }
    .effect > .plot, .effect.scale > div, .effect > .why { grid-column: 1 / -1; order: 1; margin-inline: 10px; }
    .seat { grid-template-columns: 74px 1fr 104px; gap: 0 8px; }
    .seat text:nth-child(even) { display: none; }
    .suggestion { grid-template-columns: 92px 1fr; }
    .suggestion > :last-child { grid-column: 1 / -1; }
  }
}`;

/** What the studio has from its own style sheets. */
export const PAGE_STYLE = `
  :root {
    color-scheme: light dark;
    --table: light-dark(#f4f2ed, #15161a); --panel: light-dark(#fff, #1f2127); --line: light-dark(#e2dfd7, #33363f);
    --text: light-dark(#1f2026, #ebecf0); --quiet: light-dark(#5f616b, #a0a3af); --wash: light-dark(#1f20260d, #ffffff10);
    --accent: light-dark(#4a51d6, #9aa0ff);
  }
  @media print { :root { color-scheme: light; } }
  * { box-sizing: border-box; margin: 0; }
  body { background: var(--table); color: var(--text); font-family: system-ui, "Segoe UI", Roboto, sans-serif; }
`;
