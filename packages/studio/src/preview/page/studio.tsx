import { useState } from 'react';
import { useStore } from '../../ui/store.ts';
import { Banner } from './banner.tsx';
import { Detail } from './detail.tsx';
import { Help } from './help.tsx';
import { openedItem } from './items.ts';
import { TABS } from './parts.ts';
import { state } from './state.ts';
import { Toasts } from './toasts.tsx';
import { TopBar } from './top-bar.tsx';
import { ViewBar } from './view-bar.tsx';

/** The frame: two bars, the chosen tab, and over that an open card. */
export function Studio() {
  const view = useStore(() => state.view);
  const opened = useStore(openedItem);
  const [visited, setVisited] = useState([view]);
  if (!visited.includes(view)) setVisited([...visited, view]);
  return (
    <>
      <header>
        <TopBar />
        <div className="bar view-bar" hidden={!TABS.find(({ id }) => id === view)?.hasViewBar}>
          <ViewBar />
        </div>
      </header>
      <main>
        {TABS.filter(({ id }) => visited.includes(id)).map(({ id, View }) => {
          const isShown = id === view && !opened;
          return (
            <div key={id} className="view" inert={!isShown}>
              <View isShown={isShown} />
            </div>
          );
        })}
        {opened && <Detail item={opened} />}
        <Banner />
        <Toasts />
      </main>
      <Help />
    </>
  );
}
