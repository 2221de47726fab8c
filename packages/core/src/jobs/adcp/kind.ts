import { adcpOptions } from '../../contracts/adcp-options.ts';
import type { JobKind } from '../job-kind.ts';

export const adcp = {
  description: 'Export the currents of a ship’s ADCP, with a row for each ensemble and bin.',
  options: adcpOptions,
  flags: [
    {
      syntax: '-i, --input <inputs...>',
      help: 'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF: files, folders, globs or zips.',
      isRequired: true,
    },
    { syntax: '-o, --output <file>', help: 'The CSV file to write.', isRequired: true },
  ],
} satisfies JobKind;
