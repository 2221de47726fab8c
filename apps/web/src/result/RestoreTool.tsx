import type { ReactNode } from 'react';
import { DataStep } from '../data/DataStep.tsx';
import { OptionsStep } from '../options/OptionsStep.tsx';
import { Validation } from '../validation/Validation.tsx';
import { ResultStep } from './ResultStep.tsx';

/** Leads from the data, through the options, to the result. */
export function RestoreTool(): ReactNode {
  return (
    <>
      <DataStep />
      <OptionsStep />
      <ResultStep />
      <Validation />
    </>
  );
}
