const BERKELEY = 'https://transport.me.berkeley.edu/thredds/dodsC/root';

/** The built-in one has no URL. The others are fetched by the server, and only once chosen. */
export const SAMPLES: { label: string; url?: string }[] = [
  { label: 'Monterey Bay, synthetic (works offline)' },
  {
    label: 'Monterey Bay radar, 2017 (UC Berkeley)',
    url: `${BERKELEY}/MontereyBay/MontereyBay_2km_original.nc`,
  },
  {
    label: 'Martha’s Vineyard radar, 2014 (UC Berkeley)',
    url: `${BERKELEY}/WHOI-HFR/WHOI_HFR_2014_restored.nc`,
  },
];
