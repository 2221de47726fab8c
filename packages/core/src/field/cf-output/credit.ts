import { readAttributeText, type Dataset } from '../../formats/dataset.ts';

/** These attributes of an input say whose data it is, and on what terms. */
const CREDIT =
  /^(licen[cs]e|rights|copyright|disclaimer|acknowledge?ments?|credits?|citation|doi|references?|institutions?|project|program|contact|author|principal_investigator|distribution_statement|data_policy|(access|use)_constraints|(creator|publisher|contributor|institution|author|principal_investigator)_\w+)$/i;

/** Reads the attributes that an output must carry over from its input. */
export const readCredit = ({ attributes }: Dataset): Record<string, string | undefined> =>
  Object.fromEntries(
    [...attributes.keys()]
      .filter((name) => CREDIT.test(name))
      .map((name) => [name, readAttributeText(attributes, name)]),
  );
