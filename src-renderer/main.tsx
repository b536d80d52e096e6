import '@fontsource/b612/latin-400.css';
import '@fontsource/b612/latin-700.css';
import '@fontsource/ibm-plex-mono/latin-400.css';
import '@fontsource/ibm-plex-mono/latin-600.css';
import './parts/base.css';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App.tsx';
import { keepDeskSession } from './engine/session.ts';
import { language } from './i18n/t.ts';

// The engine is on this computer or its network, whatever the browser thinks of the internet.
const queries = new QueryClient({
  defaultOptions: { queries: { retry: false, networkMode: 'always' } },
});

document.documentElement.lang = language;
// Without it the launch token still serves, until the engine is restarted.
await keepDeskSession().catch(() => {});

const element = document.getElementById('console');
if (element) {
  createRoot(element).render(
    <StrictMode>
      <QueryClientProvider client={queries}>
        <App />
      </QueryClientProvider>
    </StrictMode>,
  );
}
