import { createRoot } from 'react-dom/client';
import { guardDrafts } from './cards/row-edits.ts';
import { connect } from './connect.ts';
import { wireKeys } from './keys.ts';
import { Studio } from './studio.tsx';

createRoot(document.getElementById('studio') as HTMLElement).render(<Studio />);
wireKeys();
guardDrafts();
connect();
