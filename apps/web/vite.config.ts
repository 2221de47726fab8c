import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let a reverse proxy serve the page under any path.
  base: './',
  plugins: [react()],
  define: { CESIUM_BASE_URL: JSON.stringify('./cesium/') },
  // Cesium is large, and loads only after the form.
  build: { chunkSizeWarningLimit: 6000, license: { fileName: 'licenses.md' } },
});
