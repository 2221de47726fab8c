import { adcpOptions } from '../../contracts/adcp-options.ts';
import { requireInput, requireOutput, type JobKind } from '../job-kind.ts';

export const adcp = {
  description: 'Export the currents of a ship’s ADCP, with a row for each ensemble and bin.',
  options: adcpOptions,
  flags: [
    requireInput(
      'Teledyne RDI PD0 (LTA, STA, ENX or raw) or CODAS NetCDF: files, folders, globs or zips.',
    ),
    requireOutput('file', 'The CSV file to write.'),
  ],
} satisfies JobKind;
