import { buildDepthFilter, type Range } from '@seamend/core/drifter/editing/index';
import { useId, useMemo, useState, type ReactNode } from 'react';
import { DrawBoxButton } from '../../../map/BoxDrawer.tsx';
import { LinkButton } from '../../../ui/controls.tsx';
import { formatCount, formatInstant } from '../../../ui/format.ts';
import { useAction, useDebounced } from '../../../ui/hooks.ts';
import { ErrorNotice, Notice } from '../../../ui/messages.tsx';
import { parseNumber } from '../../../ui/numbers.ts';
import { Step } from '../../../ui/panel.tsx';
import { callWorker } from '../editor/call-worker.ts';
import { operateOnRange, requireRange, select, typeRangeEnd, useEditor } from '../editor/editor.ts';
import type { TrackView } from '../editor/track-view.ts';
import { formatFixes, formatStep } from '../format.ts';
import { useInputs } from '../inputs.ts';
import { useDepths } from '../queries.ts';

/** A gap of more steps than this gets a warning, before it is filled with interpolated fixes. */
const LONG_GAP_STEPS = 12;
const DEBOUNCE_MS = 200;

export function EditStep({ view }: { view: TrackView }): ReactNode {
  const range = useEditor((editor) => editor.range);
  const rangeError = useEditor((editor) => editor.rangeError);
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
          <RangeEnd key={end} end={end} time={time} />
        ))}
      </div>
      <div className="row range-size">
        <p role="status">
          <strong>{rangeError ? 'None' : formatCount(count)}</strong> of {formatFixes(time.length)}{' '}
          active. {rangeError}{' '}
          {(rangeError !== undefined || count < time.length) && (
            <LinkButton onClick={() => select(0, time.length - 1)}>Take all</LinkButton>
          )}
        </p>
        <DrawBoxButton />
      </div>
      <DepthFilter />
      <Interpolation view={view} range={range} />
    </Step>
  );
}

function RangeEnd({ end, time }: { end: keyof Range; time: Float64Array }): ReactNode {
  const range = useEditor((editor) => editor.range);
  const id = useId();
  const typed = useEditor((editor) => editor.typed?.[end]);
  const hasError = useEditor((editor) => editor.rangeError !== undefined);
  return (
    <div>
      <label htmlFor={id}>{end === 'from' ? 'From fix' : 'To fix'}</label>
      <input
        id={id}
        type="text"
        inputMode="numeric"
        autoComplete="off"
        aria-invalid={hasError && typed !== undefined}
        value={typed ?? String(range[end])}
        onChange={({ target }) => typeRangeEnd(end, target.value)}
      />
      <p className="quiet">{hasError ? '–' : formatInstant(time[range[end]])}</p>
    </div>
  );
}

function DepthFilter(): ReactNode {
  const { depths, answer } = useDepths();
  const hasBathymetry = useInputs((inputs) => inputs.bathymetry !== undefined);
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

function Interpolation({ view, range }: { view: TrackView; range: Range }): ReactNode {
  const [text, setText] = useState('');
  const median = useAction();
  const debounced = useDebounced(range, DEBOUNCE_MS);
  const step = parseNumber(text);
  const isAsked = step !== undefined;
  const longest = useMemo(
    () => (isAsked ? findLongestStep(view, debounced) : 0),
    [isAsked, view, debounced],
  );
  const getMedian = async (): Promise<void> => {
    const seconds = await callWorker('medianStep', requireRange());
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
      <LinkButton onClick={() => median.run(getMedian)}>Get the median step</LinkButton>
      <ErrorNotice error={median.error} />
      {!!step && step > 0 && longest > LONG_GAP_STEPS * step && (
        <Notice tone="warning">
          The range has a silence of {formatStep(longest)}, which would be filled with a straight
          line.
        </Notice>
      )}
    </NumberAction>
  );
}

/** Finds the longest time step that an interpolation would cross, in seconds. */
function findLongestStep(
  { legs: { stepSeconds }, breaks }: TrackView,
  { from, to }: Range,
): number {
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

function NumberAction(props: NumberActionProps): ReactNode {
  const { label, unit, verb, text, onChange, onRun, children } = props;
  const id = useId();
  const value = parseNumber(text);
  const isBusy = useEditor((editor) => editor.pendingChanges > 0);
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
