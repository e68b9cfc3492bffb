import { createRoot } from 'react-dom/client';
import { connect } from './connect.ts';
import { wireKeys } from './keys.ts';
import { Studio } from './studio.tsx';

createRoot(document.getElementById('studio') as HTMLElement).render(<Studio />);
wireKeys();
connect();
