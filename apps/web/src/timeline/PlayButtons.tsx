import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../ui/IconButton.tsx';
import { useIsPlaying, type Playback } from './use-playback.ts';

export function PlayButtons({ noun, step, toggle }: Playback & { noun: string }): ReactNode {
  const isPlaying = useIsPlaying();
  return (
    <div className="time-buttons">
      <IconButton label={`Previous ${noun}`} icon={StepBack} onClick={() => step(-1)} />
      <IconButton
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? Pause : Play}
        onClick={toggle}
      />
      <IconButton label={`Next ${noun}`} icon={StepForward} onClick={() => step(1)} />
    </div>
  );
}
