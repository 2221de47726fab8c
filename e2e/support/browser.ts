/** Chromium is started so that it calls nobody, and draws WebGL without a graphics card. */
export const LAUNCH_OPTIONS = {
  executablePath: process.env.SEAMEND_CHROMIUM,
  args: [
    '--disable-background-networking',
    '--disable-quic',
    '--disable-component-update',
    '--disable-sync',
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
  ],
};
