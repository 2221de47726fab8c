import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const SERVER = 'http://127.0.0.1:8080';

export default defineConfig({
  // Relative addresses let a reverse proxy serve the page under any path.
  base: './',
  plugins: [react()],
  define: { CESIUM_BASE_URL: JSON.stringify('./cesium/') },
  // Cesium is large, and loads only after the form.
  build: { chunkSizeWarningLimit: 6000, license: { fileName: 'licenses.md' } },
  // `npx vite apps/web` reloads the page as it is edited, beside a running `npm start`.
  server: {
    proxy: {
      '/api': SERVER,
      '/cesium': SERVER,
      '/priors': SERVER,
      '/sample': SERVER,
      '/socket.io': { target: SERVER, ws: true },
    },
  },
});
