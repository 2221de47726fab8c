import { useState, type ReactNode } from 'react';
import type { Colouring } from '../../map/field/colouring.ts';
import { COLOUR_MAP_NAMES, COLOUR_MAPS, type ColourMapName } from '../../ui/colour-maps.ts';
import { DraftInput } from '../../ui/DraftInput.tsx';
import { parseNumber } from '../../ui/numbers.ts';
import { updateCurrents, useCurrents } from '../state.ts';

interface Props {
  colouring: Colouring;
  isResult: boolean;
}

export function DisplayMenu({ colouring, isResult }: Props): ReactNode {
  return (
    <div className="display-menu card stack" role="group" aria-label="Display">
      <div>
        <Toggle name="arrows">Arrows</Toggle>
        <Toggle name="streaks">Moving streaks</Toggle>
        <Toggle name="outline">Outline of the hull</Toggle>
        {isResult && <Toggle name="hatch">Hatch filled cells</Toggle>}
      </div>
      {colouring.colours && <ColourChoice {...colouring} colours={colouring.colours} />}
    </div>
  );
}

function Toggle(props: {
  name: 'arrows' | 'streaks' | 'outline' | 'hatch';
  children: string;
}): ReactNode {
  const isOn = useCurrents((state) => state[props.name]);
  return (
    <label className="switch">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => updateCurrents({ [props.name]: !isOn })}
      />
      {props.children}
    </label>
  );
}

function ColourChoice({
  layer,
  colours,
  range,
  unit,
}: Colouring & { colours: ColourMapName }): ReactNode {
  const isOwnRange = useCurrents((state) => state.range !== undefined);
  const alike = COLOUR_MAP_NAMES.filter(
    (name) => COLOUR_MAPS[name].diverging === COLOUR_MAPS[colours].diverging,
  );
  const [refused, setRefused] = useState<string>();
  const setLimit = (end: number, text: string): void => {
    const [least, most] = range.with(end, parseNumber(text) ?? NaN);
    if (least < most) updateCurrents({ layer, range: [least, most] });
    setRefused(least < most ? undefined : text);
  };
  return (
    <>
      <label>
        Colours
        <select
          value={colours}
          onChange={({ target }) =>
            updateCurrents({ layer, colours: target.value as ColourMapName })
          }
        >
          {alike.map((name) => (
            <option key={name} value={name}>
              {COLOUR_MAPS[name].label}
            </option>
          ))}
        </select>
      </label>
      <div className="display-range">
        {['Lowest', 'Highest'].map((label, end) => (
          <label key={label}>
            {label} <span className="quiet">{unit}</span>
            <DraftInput value={String(range[end])} onCommit={(text) => setLimit(end, text)} />
          </label>
        ))}
      </div>
      {refused !== undefined && (
        <p role="alert" className="quiet">
          “{refused}” is not taken: the limits must be numbers, the lowest below the highest.
        </p>
      )}
      {isOwnRange && (
        <button className="link" onClick={() => updateCurrents({ range: undefined })}>
          Fit the range to the data
        </button>
      )}
    </>
  );
}
