import { ChevronsLeftRight } from 'lucide-react';
import type { KeyboardEvent, PointerEvent, ReactNode } from 'react';
import { clamp } from '../../ui/numbers.ts';
import { useAdditions } from '../additions.ts';
import { useScene } from '../Scene.tsx';
import { updateCurrents, useCurrents } from '../state.ts';

const KEY_STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -0.02,
  ArrowRight: 0.02,
  Home: -1,
  End: 1,
};

const moveTo = (share: number): void =>
  updateCurrents({ swipe: Number(clamp(share, 0.02, 0.98).toFixed(3)) });

export function Swipe(): ReactNode {
  const share = useCurrents((state) => state.swipe) ?? 0.5;
  const hasOriginal = useScene().frame?.original !== undefined;
  const isReplaced = useAdditions((additions) => additions.replacement !== undefined);
  if (!hasOriginal || isReplaced) return null;
  const drag = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    const stage = currentTarget.parentElement?.getBoundingClientRect();
    if (stage && currentTarget.hasPointerCapture(pointerId))
      moveTo((clientX - stage.left) / stage.width);
  };
  const press = (event: KeyboardEvent): void => {
    const step = KEY_STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    moveTo(share + step);
  };
  return (
    <div
      className="swipe"
      style={{ left: `${100 * share}%` }}
      role="slider"
      tabIndex={0}
      aria-label="Divide between original and restored"
      aria-valuenow={Math.round(100 * share)}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={press}
    >
      <span className="swipe-label card">Original</span>
      <span className="swipe-label card">Restored</span>
      <ChevronsLeftRight className="swipe-grip card" />
    </div>
  );
}
