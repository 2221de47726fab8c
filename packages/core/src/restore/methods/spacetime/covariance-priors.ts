import { SeamendError } from '../../../contracts/errors.ts';
import type { FittedParameter } from '../../../contracts/progress.ts';
import { describeParameter } from '../../../gp/fitted-parameter.ts';
import { Model } from '../../../gp/model.ts';
import { withPositivePriors } from '../../../gp/positive-priors.ts';
import { PriorConfig, type Setting } from '../../../gp/prior-config.ts';
import { Prior } from '../../../gp/prior.ts';
import { TERMS, type Covariance } from './covariance.ts';

const COMPONENTS = [...Object.keys(TERMS), 'Level', 'Scatter', 'History'];
const UNITS: Partial<Record<string, string>> = {
  length: 'cells',
  duration: 'steps',
  period: 'hours',
};

/** @param yaml It holds the user's priors, which replace some of the defaults. */
export function buildCovarianceModel(yaml: string | undefined): Model<Covariance> {
  try {
    const defaults = PriorConfig.defaults('spacetime');
    const priors = yaml === undefined ? defaults : defaults.overriddenBy(PriorConfig.parse(yaml));
    const components = COMPONENTS.map((component) => {
      const { type, ...settings } = priors.component(component);
      for (const [name, setting] of Object.entries(settings)) checkSetting(type, name, setting);
      return [component, settings];
    });
    return withPositivePriors(new Model<Covariance>(Object.fromEntries(components)), () => true);
  } catch (error) {
    if (!(error instanceof SeamendError)) throw error;
    throw new SeamendError('invalid-option', error.message, { option: 'priors' });
  }
}

function checkSetting(component: string, name: string, setting: Setting): void {
  const refuse = (rule: string): never => {
    throw new SeamendError('invalid-option', `In the priors, ${component}.${name} ${rule}.`);
  };
  const isFixed = typeof setting === 'number';
  if (!isFixed && !(setting instanceof Prior)) return refuse('must be one number or one prior');
  const [lower, upper] = isFixed ? [setting, setting] : setting.limits;
  if (isFixed && lower < 0) refuse('cannot be negative');
  if (upper === 0 && UNITS[name]) refuse('must be above 0');
  if (upper > 1 && component === 'History') refuse('is a share, which cannot go above 1');
}

export function describeFit(
  model: Model<Covariance>,
  vector: readonly number[],
): FittedParameter[] {
  return model.parameters.map(({ path, prior }, i) =>
    describeParameter(path, UNITS[path.split('.')[1]] ?? '', vector[i], prior),
  );
}
