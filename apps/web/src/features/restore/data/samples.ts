const BERKELEY = 'https://transport.me.berkeley.edu/thredds/dodsC/root';

/** The built-in sample has no URL. The server fetches the others, and only once they are chosen. */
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
