import { buildDepthFilter, type Range } from '@seamend/core/drifter/editing/index';
import { useId, useMemo, useState, type ReactNode } from 'react';
import { DrawBoxButton } from '../../globe/DrawBoxButton.tsx';
import { useRested } from '../../scene/use-rested.ts';
import { numberIn } from '../../ui/DraftInput.tsx';
import { countText, instantText } from '../../ui/format.ts';
import { Notice } from '../../ui/Notice.tsx';
import { Step } from '../../ui/Step.tsx';
import { useAction } from '../../ui/use-action.ts';
import { operateOnRange, requireRange, select, typeRangeEnd, useBench } from '../bench/bench.ts';
import { command } from '../bench/command.ts';
import type { View } from '../bench/view.ts';
import { stepText } from '../charts/strips.ts';
import { useDesk } from '../desk.ts';
import { useDepths } from '../questions.ts';
import { fixesText } from '../words.ts';

/** A silence of more steps than this is worth a word, before it is filled with made-up fixes. */
const LONG_GAP_STEPS = 12;
const REST_MS = 200;

export function EditStep({ view }: { view: View }): ReactNode {
  const range = useBench((bench) => bench.range);
  const rangeFault = useBench((bench) => bench.rangeFault);
  const { time } = view.working;
  if (time.length === 0) {
    return (
      <Step number={3} title="Edit">
        <p className="quiet">No fix is left. Undo brings them back.</p>
      </Step>
    );
  }
  const count = range.to - range.from + 1;
  return (
    <Step number={3} title="Edit">
      <div className="range-ends">
        {(['from', 'to'] as const).map((end) => (
          <RangeEnd key={end} end={end} range={range} time={time} />
        ))}
      </div>
      <div className="row range-size">
        <p role="status">
          <strong>{rangeFault ? 'None' : countText(count)}</strong> of {fixesText(time.length)}{' '}
          active. {rangeFault}{' '}
          {(rangeFault !== undefined || count < time.length) && (
            <button className="link" onClick={() => select(0, time.length - 1)}>
              Take all
            </button>
          )}
        </p>
        <DrawBoxButton />
      </div>
      <DepthFilter />
      <Interpolation view={view} range={range} />
    </Step>
  );
}

function RangeEnd({
  end,
  range,
  time,
}: {
  end: keyof Range;
  range: Range;
  time: Float64Array;
}): ReactNode {
  const id = useId();
  const typed = useBench((bench) => bench.typed?.[end]);
  const hasFault = useBench((bench) => bench.rangeFault !== undefined);
  return (
    <div>
      <label htmlFor={id}>{end === 'from' ? 'From fix' : 'To fix'}</label>
      <input
        id={id}
        type="text"
        inputMode="numeric"
        autoComplete="off"
        aria-invalid={hasFault && typed !== undefined}
        value={typed ?? String(range[end])}
        onChange={({ target }) => typeRangeEnd(end, target.value)}
      />
      <p className="quiet">{hasFault ? '–' : instantText(time[range[end]])}</p>
    </div>
  );
}

function DepthFilter(): ReactNode {
  const { depths, answer } = useDepths();
  const hasBathymetry = useDesk((desk) => desk.bathymetry !== undefined);
  const [text, setText] = useState('0');
  return (
    <NumberAction
      label="Shallower than"
      unit="m"
      verb="Filter"
      text={text}
      onChange={setText}
      onRun={
        depths && ((depthM) => operateOnRange((range) => buildDepthFilter(range, depths, depthM)))
      }
    >
      {!hasBathymetry && <p className="quiet">It needs a bathymetry.</p>}
      {answer.isError && <p className="quiet">The bathymetry cannot be read: see step 1.</p>}
    </NumberAction>
  );
}

function Interpolation({ view, range }: { view: View; range: Range }): ReactNode {
  const [text, setText] = useState('');
  const median = useAction();
  const rested = useRested(range, REST_MS);
  const step = numberIn(text);
  const isAsked = step !== undefined;
  const longest = useMemo(
    () => (isAsked ? longestStepOf(view, rested) : 0),
    [isAsked, view, rested],
  );
  const getMedian = async (): Promise<void> => {
    const seconds = await command('medianStep', requireRange());
    if (seconds === undefined) throw new Error('Time never moves forward in this range.');
    setText(String(seconds));
  };
  return (
    <NumberAction
      label="Time step"
      unit="s"
      verb="Interpolate"
      text={text}
      onChange={setText}
      onRun={(stepSeconds) =>
        operateOnRange((active) => ({ operation: 'interpolate', ...active, stepSeconds }))
      }
    >
      <button type="button" className="link" onClick={() => median.run(getMedian)}>
        Get the median step
      </button>
      {median.failure && <Notice tone="error">{median.failure}</Notice>}
      {!!step && step > 0 && longest > LONG_GAP_STEPS * step && (
        <Notice tone="warning">
          The range has a silence of {stepText(longest)}, which would be filled with a straight
          line.
        </Notice>
      )}
    </NumberAction>
  );
}

/** In seconds, of those that an interpolation would cross. */
function longestStepOf({ legs: { stepSeconds }, breaks }: View, { from, to }: Range): number {
  const splits = new Set(breaks);
  let longest = 0;
  for (let i = from + 1; i <= to; i++) {
    if (stepSeconds[i] > longest && !splits.has(i)) longest = stepSeconds[i];
  }
  return longest;
}

interface NumberActionProps {
  label: string;
  unit: string;
  verb: string;
  text: string;
  onChange: (text: string) => void;
  onRun: ((value: number) => void) | undefined;
  children: ReactNode;
}

function NumberAction({
  label,
  unit,
  verb,
  text,
  onChange,
  onRun,
  children,
}: NumberActionProps): ReactNode {
  const id = useId();
  const value = numberIn(text);
  const isBusy = useBench((bench) => bench.changes > 0);
  return (
    <form
      className="number-action"
      onSubmit={(event) => {
        event.preventDefault();
        if (value !== undefined) onRun?.(value);
      }}
    >
      <label htmlFor={id}>
        {label} <span className="quiet">{unit}</span>
      </label>
      <input
        id={id}
        type="text"
        inputMode="decimal"
        autoComplete="off"
        aria-invalid={text.trim() !== '' && value === undefined}
        value={text}
        onChange={({ target }) => onChange(target.value)}
      />
      <button className="button" disabled={!onRun || value === undefined} aria-disabled={isBusy}>
        {verb}
      </button>
      {children}
    </form>
  );
}
